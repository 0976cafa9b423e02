process.stdout.write('beep boop')
