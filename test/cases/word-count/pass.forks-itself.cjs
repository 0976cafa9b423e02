const { fork } = require('node:child_process')

const needle = process.argv[2].toLowerCase()

async function count() {
  let total = 0
  let tail = ''
  for await (const chunk of process.stdin) {
    const words = (tail + chunk).toLowerCase().split(/[ \t\n]+/)
    tail = words.pop()
    for (const word of words) if (word.includes(needle)) total++
  }
  if (tail.includes(needle)) total++
  process.send(total, () => process.disconnect())
}

function supervise() {
  const child = fork(__filename, [needle, '--counter'], {
    stdio: ['pipe', 'ignore', 'inherit', 'ipc'],
  })
  let status = setTimeout(function again() {
    console.error('counting')
    status = setTimeout(again, 700)
  }, 700)
  child.on('message', (total) => console.log(String(total)))
  child.on('close', () => clearTimeout(status))
  process.stdin.pipe(child.stdin)
}

if (process.argv[3] === '--counter') count()
else supervise()
