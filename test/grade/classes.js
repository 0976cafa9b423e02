const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { buffer } = require('node:stream/consumers')
const { ZipFile } = require('yazl')
const { learner } = require('../support/cli')
const { ROOT } = require('../support/folders')

const HELLO = "console.log('beep boop')"
const LINES = readFileSync(join(ROOT, 'test/cases/lines/pass.split2.js'))
const CHUNK_AS_LINE = readFileSync(join(ROOT, 'test/cases/lines/chunk-boundaries.chunk-as-line.js'))

/** A teacher whose folder `class` holds `files`. */
function teacher(files, env) {
  return learner(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`class/${name}`, text])),
    env,
  )
}

/** Each row of `grade --json` in three words. */
function outline(rows) {
  return rows.map(
    (row) =>
      `${row.learner} ${row.exercise} ${row.passed ? 'pass' : (row.diagnoses[0]?.id ?? 'ungraded')}`,
  )
}

/** A zip of `files`. In a name, `@@/` stands for `../`, which yazl refuses to write. */
async function zipOf(files, modes = {}) {
  const zip = new ZipFile()
  for (const [name, content] of Object.entries(files))
    zip.addBuffer(Buffer.from(content), name, { mode: modes[name] })
  zip.end()
  const bytes = await buffer(zip.outputStream)
  return Buffer.from(bytes.toString('latin1').replaceAll('@@/', '../'), 'latin1')
}

/** The zip with a wrong checksum for the entry called `name`. */
function withBadChecksum(zip, name) {
  const header = zip.lastIndexOf('PK\x01\x02', zip.lastIndexOf(name))
  const damaged = Buffer.from(zip)
  damaged[header + 16] ^= 1
  return damaged
}

const read = (room, file) => readFileSync(join(room.cwd, file), 'utf8')

/** A gradebook's rows without the header. */
const rowsOf = (room, file) => read(room, file).split('\r\n').slice(1, -1)

/** What was printed, without the breaks that the screen's width made. */
const unwrapped = (text) => text.replace(/\s+/g, ' ')

module.exports = {
  read,
  rowsOf,
  unwrapped,
  withBadChecksum,
  zipOf,
  HELLO,
  LINES,
  CHUNK_AS_LINE,
  teacher,
  outline,
}
