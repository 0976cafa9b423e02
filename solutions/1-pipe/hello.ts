console.log('beep boop')
