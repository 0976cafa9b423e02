// Loads sucrase from the build's single file, with V8's compiled code for it: a third of the time.
// V8 ignores code from another version of itself, and compiles the file as usual.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { Script } from 'node:vm'
import { packageFile } from '../package-files'

type Sucrase = typeof import('sucrase')

const FILE = packageFile('dist', 'vendor', 'sucrase.js')
const CODE_CACHE = `${FILE}.cache`

let loaded: { sucrase: Sucrase; script: Script } | undefined

export function sucrase(): Sucrase {
  if (!loaded) {
    const script = new Script(`((exports, require, module) => {${readFileSync(FILE, 'utf8')}\n})`, {
      filename: FILE,
      cachedData: existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined,
    })
    const module = { exports: {} as Sucrase }
    script.runInThisContext()(module.exports, require, module)
    loaded = { sucrase: module.exports, script }
  }
  return loaded.sucrase
}

/** For the build, once it has compiled something: only code that has run is saved. */
export function saveCodeCache(): void {
  if (loaded) writeFileSync(CODE_CACHE, loaded.script.createCachedData())
}
