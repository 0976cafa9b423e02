const { pipeline } = require('stream')

module.exports = (...streams) =>
  new Promise((resolve, reject) => {
    pipeline(...streams, (error) => (error ? reject(error) : resolve()))
  })
