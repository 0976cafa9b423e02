const assert = require('node:assert/strict')
const { readdirSync, readFileSync } = require('node:fs')
const { dirname, join } = require('node:path')
const { test } = require('node:test')
const { Unzipper, ZIP_LIMITS } = require('../../dist/src/grade/unzip')
const { flatten, readTree } = require('../../dist/src/grade/walk')
const { folderWith } = require('../support/folders')
const { zipOf } = require('./classes')

/** The files that are found in a folder of `files`, and the problems. */
async function read(files, limits) {
  const all = flatten(await readTree(folderWith(files), new Unzipper({ ...ZIP_LIMITS, ...limits })))
  const found = all.filter(({ kind }) => kind !== 'folder')
  const problems = all.flatMap(({ problem, shown }) => (problem ? `${shown} ${problem.key}` : []))
  return { all, found, names: found.map(({ shown }) => shown), problems }
}

test('no entry lands outside its folder, and none is a link', async () => {
  const zip = await zipOf(
    { '@@/out.js': '', 'a/@@/@@/out.js': '', link: '..', 'in.js': '' },
    { link: 0o120777 },
  )
  const { all, names, problems } = await read({ 'a.zip': zip })
  assert.deepEqual([names, problems], [['a.zip/in.js'], ['a.zip grade.zip.left-out']])
  assert.equal(all[1].problem.values.count, 3)
  assert.equal(readdirSync(dirname(all[1].path)).length, 1)
})

test('both entries of one name are kept', async () => {
  const zip = await zipOf({ 'one.js': 'first', 'two.js': 'second' })
  const twice = Buffer.from(zip.toString('latin1').replaceAll('two.js', 'one.js'), 'latin1')
  const { found } = await read({ 'a.zip': twice })
  assert.deepEqual(found.map(({ path }) => readFileSync(path, 'utf8')).sort(), ['first', 'second'])
})

test('a zip over a limit is refused, and the others are read', async () => {
  const small = await zipOf({ 'a.js': '' })
  const { names, problems } = await read(
    {
      'deep.zip': await zipOf({ 'b.zip': await zipOf({ 'c.zip': small }) }),
      'large.zip': await zipOf({ 'a.js': Buffer.alloc(2 ** 20 + 1) }),
      'many.zip': await zipOf({ a: '', b: '', c: '' }),
      'small.zip': small,
      'then.zip': await zipOf({ a: '', b: '' }),
    },
    { megabytes: 1, entries: 2, depth: 2, times: 2 },
  )
  assert.deepEqual(names, ['small.zip/a.js'])
  assert.deepEqual(problems, [
    'large.zip grade.zip.megabytes',
    'many.zip grade.zip.entries',
    'then.zip grade.zip.full',
    'deep.zip/b.zip/c.zip grade.zip.too-deep',
  ])
})

test('an entry that is larger than it claims, or has a password, is not read', async () => {
  const patched = async (offset, value) => {
    const zip = await zipOf({ 'a.js': Buffer.alloc(5000) })
    zip.writeUInt16LE(value, zip.indexOf('PK\x01\x02') + offset)
    return zip
  }
  const { found, problems } = await read({
    'a.zip': await patched(24, 10),
    'b.zip': await patched(8, 1),
  })
  assert.deepEqual(problems, ['b.zip grade.zip.locked', 'a.zip/a.js grade.zip.damaged-file'])
  assert.deepEqual(
    found.map(({ path }) => readFileSync(path, 'utf8')),
    [''],
  )
})

test('a graded zip that cannot be read is wrong usage', async () => {
  const { readClass } = require('../../dist/src/grade/download')
  await assert.rejects(readClass(join(folderWith({ 'a.zip': 'text' }), 'a.zip')), {
    key: 'grade.zip.damaged',
  })
})
