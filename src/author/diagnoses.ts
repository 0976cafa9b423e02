// What an exercise uses to name a mistake that only it can have.
export {}
