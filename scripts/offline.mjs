// Writes one tarball that holds the workshop and all that it needs at run time, and prints its
// path. It goes into the folder given as an argument, or else the one that npm was run in.
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { npm, run } from './npm.mjs'
import { unportable } from './portable.mjs'

const root = fileURLToPath(new URL('..', import.meta.url))
const destination = resolve(process.env.INIT_CWD ?? '', process.argv[2] ?? '')
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))

try {
  mkdirSync(destination, { recursive: true })
} catch (error) {
  console.error(`Cannot write to ${destination} (${error.code}). Name another folder.`)
  process.exit(2)
}
run(process.execPath, ['scripts/build.mjs'], root)

// A copy, so that the checkout's own node_modules and package.json stay as they are.
const stage = mkdtempSync(join(tmpdir(), 'stream-quest-offline-'))
process.on('exit', () => rmSync(stage, { recursive: true, force: true }))
const shipped = /^(package(-lock)?\.json|README.*|LICENSE.*|CHANGELOG.*)$/
for (const name of readdirSync(root)) {
  if (shipped.test(name) || manifest.files.includes(name))
    cpSync(join(root, name), join(stage, name), { recursive: true })
}
npm(['ci', '--omit=dev', '--ignore-scripts', '--prefer-offline', '--no-audit'], stage)

const problems = unportable(stage)
if (problems.length > 0) {
  console.error(`The tarball would not install on every system:\n${problems.join('\n')}`)
  process.exit(1)
}

const { scripts, devDependencies, ...kept } = manifest
const bundled = { ...kept, bundleDependencies: Object.keys(manifest.dependencies) }
writeFileSync(join(stage, 'package.json'), `${JSON.stringify(bundled, null, 2)}\n`)
npm(['pack', '--loglevel=error', '--pack-destination=.'], stage)

const name = `${manifest.name}-${manifest.version}`
const tarball = join(destination, `${name}-offline.tgz`)
cpSync(join(stage, `${name}.tgz`), tarball)
console.log(tarball)
