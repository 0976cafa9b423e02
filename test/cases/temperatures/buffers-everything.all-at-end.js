const through2 = require('through2')

module.exports = through2.ctor({ objectMode: true }, async function* (source) {
  const all = []
  for await (const { station, temp, unit } of source)
    all.push({ station, temp: unit === 'F' ? (temp - 32) / 1.8 : temp, unit: 'C' })
  yield* all
})
