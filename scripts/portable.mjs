import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

/** Why a project's run-time dependencies are not the same on every system. Empty if they are. */
export function unportable(project) {
  const { packages } = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'))
  // The lock file also lists the packages that only another system would install.
  const needed = Object.entries(packages).filter(([path, { dev }]) => path && !dev)
  const files = readdirSync(join(project, 'node_modules'), { recursive: true })
  return [
    ...needed
      .filter(([, { os, cpu, libc }]) => os || cpu || libc)
      .map(([path]) => `${path} is for some systems only`),
    ...needed
      .filter(([, { hasInstallScript }]) => hasInstallScript)
      .map(([path]) => `${path} has an install script`),
    ...files
      .filter((file) => /\.node$|binding\.gyp$/.test(file))
      .map((file) => `${join('node_modules', file)} is native code`),
  ]
}
