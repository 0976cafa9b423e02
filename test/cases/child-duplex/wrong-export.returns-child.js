module.exports = (command, args) => require('child_process').spawn(command, args)
