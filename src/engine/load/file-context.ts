// What Node gives each file: `module`, `require` and `import.meta`, and an `import()` of its own.
import Module, { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { runAsFile } from '../node/entry-points'
import type { Loose } from '../node/loose'
import { allow } from '../record/notes'
import { bundledFile } from './packages'

export interface CommonJs {
  exports: Loose
  require: NodeJS.Require
  module: Loose
  __filename: string
  __dirname: string
}

const contexts = new Map<string, CommonJs>()
let main: string | undefined

/** Makes `path` the main program. Without this call, every file has been imported by the judge. */
export function setMain(path: string): void {
  main = path
  process.mainModule = commonJsOf(path).module
}

export function commonJsOf(path: string): CommonJs {
  const known = contexts.get(path)
  if (known) return known
  const module: Loose = path === main ? new Module('.') : new Module(path, process.mainModule)
  Object.assign(module, { filename: path, path: dirname(path) })
  if (path === main) module.parent = null
  const require = createRequire(path)
  if (path === main) require.main = module
  const context = {
    exports: module.exports,
    require,
    module,
    __filename: path,
    __dirname: dirname(path),
  }
  contexts.set(path, context)
  return context
}

/** Has Node's own loader run a line of code from a file beside `path`, and gives its exports. */
function runBeside(path: string, code: string, format: 'commonjs' | 'module'): Loose {
  return runAsFile(`${path}.meta`, code, format)
}

export function nodeImport(path: string, specifier: string, attributes = {}): Promise<Loose> {
  const load = runBeside(
    path,
    'module.exports = (name, options) => import(name, options)',
    'commonjs',
  )
  return load(specifier, { with: attributes })
}

export function fillImportMeta(meta: object, path: string): object {
  let nodes: Loose
  const nodesMeta = (): Loose =>
    (nodes ??= runBeside(path, 'export const meta = import.meta', 'module').meta)
  const resolve = (specifier: string): string => {
    const bundled = bundledFile(specifier, path)
    return bundled ? pathToFileURL(bundled).href : nodesMeta().resolve(specifier)
  }
  Object.assign(meta, {
    dirname: dirname(path),
    filename: path,
    resolve,
    url: pathToFileURL(path).href,
  })
  return Object.defineProperties(meta, {
    commonJs: { get: () => commonJsOf(path) },
    main: {
      enumerable: true,
      get() {
        if (path === main && !('main' in nodesMeta()))
          allow('meta-main', { version: process.versions.node })
        return path === main
      },
    },
  })
}
