const { Readable } = require('node:stream')
const { pipeline } = require('node:stream/promises')
const { createGunzip } = require('node:zlib')
const split2 = require('split2')

function format(line) {
  const { event, timestamp } = JSON.parse(line)
  return `${JSON.stringify({ event, timestamp })}\n`
}

async function replay(marker = '') {
  const listing = await fetch(`${process.argv[2]}?marker=${marker}`)
  if (!listing.ok) throw new Error(listing.statusText)
  const { files, nextMarker } = await listing.json()
  for (const { key } of files) {
    const { body } = await fetch(process.argv[2] + key)
    await pipeline(Readable.fromWeb(body), createGunzip(), split2(format), process.stdout, {
      end: false,
    })
  }
  if (nextMarker) await replay(nextMarker)
}

replay().catch((error) => {
  console.error(error.message)
  process.exitCode = 1
})
