const { spawn } = require('child_process')
const { Duplex } = require('stream')

module.exports = (command, args) => {
  const { stdin, stdout } = spawn(command, args)
  const duplex = new Duplex({
    write: (chunk, _encoding, next) => void stdin.write(chunk, next),
    read() {},
  })
  stdout.on('data', (chunk) => duplex.push(chunk)).on('end', () => duplex.push(null))
  return duplex
}
