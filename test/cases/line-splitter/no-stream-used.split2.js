const split2 = require('split2')

module.exports = () => split2()
