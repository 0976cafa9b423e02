// Builds dist/, first installing the dependencies if they are missing. That happens on a fresh
// clone, and in `npm install -g git+...`, which runs `prepare` without installing them.
import { spawnSync } from 'node:child_process'
import { existsSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
const tsc = `${root}node_modules/typescript/bin/tsc`

// Our stdout belongs to npm: `npm pack --json` and `$(npm pack)` read it.
function run(command, args, options = {}) {
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options })
  if (status !== 0) process.exit(status ?? 1)
}

if (!existsSync(tsc)) {
  // An outer npm hands its own flags down through the environment.
  const local = ['--global=false', '--location=project', '--include=dev', '--dry-run=false']
  run('npm', ['ci', ...local, '--ignore-scripts'], { shell: process.platform === 'win32' })
}
rmSync(`${root}dist`, { recursive: true, force: true })
run(process.execPath, [tsc])
createRequire(root)('./dist/src/prepare/references.js').prepareReferences()
