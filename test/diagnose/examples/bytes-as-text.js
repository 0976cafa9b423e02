module.exports = [
  {
    exercise: 'pipe-chain',
    wrong:
      "require('fs').createReadStream(process.argv[2], 'utf8').pipe(require('zlib').createGunzip()).pipe(process.stdout)",
    nearMiss:
      "require('fs').createReadStream(process.argv[2]).pipe(require('zlib').createGunzip()).setEncoding('hex').pipe(process.stdout)",
    nearMissGets: 'wrong-output',
  },
]
