var duplexer = require('duplexer2')
var spawn = require('child_process').spawn

module.exports = (command, args) => {
  var child = spawn(command, args)
  return duplexer(child.stdin, child.stdout)
}
