import { spawnSync } from 'node:child_process'

/** An outer npm hands its own flags down through the environment. These undo them. */
const LOCAL = ['--global=false', '--location=project', '--dry-run=false']

/** Ends this process if the command fails. Our stdout belongs to the caller: `$(npm pack)` reads it. */
export function run(command, args, cwd, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd, stdio: ['ignore', 2, 2], ...options })
  if (error) console.error(`Cannot run ${command}: ${error.message}`)
  if (status !== 0) process.exit(status ?? 1)
}

/** On Windows npm is a batch file, which needs a shell. So keep paths out of `args`. */
export function npm(args, cwd) {
  run('npm', [...args, ...LOCAL], cwd, { shell: process.platform === 'win32' })
}
