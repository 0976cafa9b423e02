console.log('starting')
console.log('beep boop')
