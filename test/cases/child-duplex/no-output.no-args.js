const { spawn } = require('child_process')
const { Duplex } = require('stream')

module.exports = (command) => {
  const child = spawn(command)
  return Duplex.from({ writable: child.stdin, readable: child.stdout })
}
