console.log('Beep Boop')
