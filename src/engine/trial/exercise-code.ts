// Runs an exercise's own code. The runner does that for its trials, and the probe for its scenarios.
import { existsSync } from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { runInThisContext } from 'node:vm'
import { BUNDLED_PACKAGES, moduleWrapper, PACKAGES_VARIABLE } from '../load/program'
import type { Exercise, ExerciseCode } from './exercise'

/** A pack installs nothing: the workshop supplies its own API, and the packages that learners get. */
function supplied(request: string, workshop: string): unknown {
  const require = createRequire(join(workshop, 'package.json'))
  if (request === 'stream-quest/author')
    return require(join(workshop, 'dist', 'src', 'author.bundle.js'))
  if (isBuiltin(request) || !BUNDLED_PACKAGES.includes(request.split('/')[0] ?? ''))
    return undefined
  const single = join(workshop, 'dist', 'vendor', `${request}.js`)
  if (existsSync(single)) return require(single)
  return createRequire(join(process.env[PACKAGES_VARIABLE] ?? workshop, 'package.json'))(request)
}

/** Loads what most scenarios need, for a process that has time to spare. */
export function preloadForExercises(workshop: string): void {
  supplied('stream-quest/author', workshop)
}

/** What the entry file exports by default. */
export function defaultExportOf({ entry, files, workshop }: ExerciseCode): unknown {
  const modules = new Map<string, { exports: unknown }>()
  const load = (path: string): unknown => {
    const started = modules.get(path)
    if (started) return started.exports
    const module = { exports: {} }
    modules.set(path, module)
    const { code = '', links = {} } = files[path] ?? {}
    const require = (request: string): unknown =>
      links[request]
        ? load(links[request])
        : (supplied(request, workshop) ?? createRequire(path)(request))
    const meta = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) }
    const wrapper = runInThisContext(moduleWrapper(code, false), { filename: path })
    wrapper(module.exports, require, module, path, dirname(path), meta)()
    return module.exports
  }

  const exports = Object(load(entry))
  return exports.default ?? exports
}

export function runExerciseCode(code: ExerciseCode): Exercise {
  const exercise = Object(defaultExportOf(code))
  if (typeof exercise.trials !== 'function' || exercise.checks?.[0] !== 'output')
    throw new TypeError('Its default export is not from programExercise() or moduleExercise()')
  return exercise
}
