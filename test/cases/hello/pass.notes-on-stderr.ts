const words: string[] = ['beep', 'boop']
console.error('about to print', words)
console.log(...words)
