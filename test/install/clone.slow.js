const assert = require('node:assert/strict')
const { createHash } = require('node:crypto')
const { existsSync, readdirSync, readFileSync, statSync } = require('node:fs')
const { gunzipSync } = require('node:zlib')
const { join } = require('node:path')
const { before, describe, test } = require('node:test')
const { version } = require('../../package.json')
const { folderWith } = require('../support/folders')
const {
  NPMS,
  assertSaysUnbuilt,
  assertVerifies,
  assertWorks,
  documented,
  freshClone,
  laptop,
  needsLinux,
  sh,
} = require('./installing')

const MAX_KILOBYTES = 30_000_000 / 1024

const PACKED = `stream-quest-${version}.tgz`
const OFFLINE = `stream-quest-${version}-offline.tgz`
const INSTALL_PACKED = documented(`npm install -g ./${PACKED}`)
const INSTALL_OFFLINE = documented(`npm install -g --offline ./${OFFLINE}`)
documented(INSTALL_OFFLINE, 'README.md')

const IGNORING_SCRIPTS = { npm_config_ignore_scripts: 'true' }

/** By npm: the clones that hold its two tarballs, and the folders that they were installed to. */
const made = {}

for (const npm of NPMS) {
  describe(`npm ${npm}`, needsLinux, () => {
    let clone
    before(async () => {
      clone = await freshClone()
      made[npm] = { tarballs: {}, installs: {} }
    })

    test('npm pack with scripts ignored gives a command that says it is not built', async () => {
      const learner = await laptop(npm, IGNORING_SCRIPTS)
      await learner.type(`npm pack && ${INSTALL_PACKED}`, clone)
      await assertSaysUnbuilt(learner)
    })

    test('npm pack in a fresh clone gives a tarball that installs', async () => {
      const learner = await laptop(npm)
      await learner.type(documented('npm pack'), clone)
      await learner.type(INSTALL_PACKED, clone)
      made[npm].tarballs[PACKED] = clone
      made[npm].installs[PACKED] = learner.folder
      await assertWorks(learner)
    })

    test('that tarball installs with --ignore-scripts', async () => {
      const learner = await laptop(npm)
      await learner.type(`${INSTALL_PACKED} --ignore-scripts`, clone)
      await assertVerifies(learner)
    })

    test('npm start works in a fresh clone, even with scripts ignored', async () => {
      const learner = await laptop(npm, IGNORING_SCRIPTS)
      const printed = await learner.type(documented('npm start'), await freshClone())
      assert.match(printed, /stream-quest select hello/)
    })

    test('the offline tarball needs no scripts, no cache and no network', async () => {
      const builder = await laptop(npm, IGNORING_SCRIPTS)
      const source = await freshClone()
      await builder.type(documented('npm run offline'), source)
      assert.equal(await sh(source, 'git', ['status', '--porcelain']), '')

      const learner = await laptop(npm, { npm_config_cache: folderWith() })
      await learner.type(INSTALL_OFFLINE, source)
      made[npm].tarballs[OFFLINE] = source
      made[npm].installs[OFFLINE] = learner.folder
      await assertWorks(learner)
      const manifest = JSON.parse(readFileSync(join(learner.folder, 'package.json')))
      assert.equal(manifest.scripts, undefined)
      assert.equal(existsSync(join(learner.folder, 'node_modules', 'typescript')), false)

      const wary = await laptop(npm, { npm_config_cache: folderWith() })
      await wary.type(`${INSTALL_OFFLINE} --ignore-scripts`, source)
      await assertVerifies(wary)
    })
  })
}

/** `[path, bytes]` for each file in the tarball called `name` that one npm built. */
async function filesIn(name, npm) {
  const folder = folderWith()
  await sh(folder, 'tar', ['-xzf', join(made[npm].tarballs[name], name), '--strip-components=1'])
  return readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => [path, readFileSync(join(folder, path))])
    .map(([path, bytes]) => [path, path.endsWith('.json.gz') ? gunzipSync(bytes) : bytes])
}

for (const name of [PACKED, OFFLINE]) {
  describe(name, needsLinux, () => {
    test('takes under 30 MB once installed', async (t) => {
      for (const npm of NPMS) {
        const kilobytes = parseInt(await sh('.', 'du', ['-sk', made[npm].installs[name]]), 10)
        t.diagnostic(`npm ${npm}: ${kilobytes} KB`)
        assert.ok(kilobytes < MAX_KILOBYTES, `${kilobytes} KB with npm ${npm}`)
      }
    })

    test('holds no V8 code cache, snapshot or addon: nothing binary but pictures', async () => {
      const binary = (await filesIn(name, NPMS[0]))
        .filter(([path, bytes]) => bytes.includes(0) && !/\.(png|jpe?g|gif)$/.test(path))
        .map(([path]) => path)
      assert.deepEqual(binary, [])
    })

    test('holds the same files whichever Node builds it, in whichever folder', async () => {
      const describeFile = ([path, bytes]) =>
        `${path} ${createHash('sha256').update(bytes).digest('hex')}`
      // Which of a dependency's files get packed is up to npm.
      const isOurs = ([path]) => !path.startsWith('node_modules/')
      const [first, second] = await Promise.all(
        NPMS.map(async (npm) => (await filesIn(name, npm)).filter(isOurs).map(describeFile).sort()),
      )
      assert.ok(first.some((line) => line.startsWith('dist/src/cli.bundle.js ')))
      assert.deepEqual(first, second)
    })
  })
}
