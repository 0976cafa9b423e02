// Half of what a verify's processes do is to compile the workshop's own code, so V8's result is kept
// for the next time. `module.enableCompileCache` would do this, but Node 20 lacks it, and it would
// keep the learner's code too.
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, relative, sep } from 'node:path'
import { Script } from 'node:vm'
import { COMPILE } from './engine/node/entry-points'
import { patch } from './engine/record/patch'

/** The bundles, and the one large package that is installed as a bundle of its own. */
const CACHED = [`dist${sep}`, join('node_modules', 'tar', sep)]

/** V8 checks only the length of the source, so each entry begins with when its file last changed. */
function stampOf(file: string): Buffer {
  return Buffer.from(String(statSync(file).ctimeMs).padEnd(24))
}

function read(entry: string, stamp: Buffer): Buffer | undefined {
  try {
    const stored = readFileSync(entry)
    return stored.subarray(0, stamp.length).equals(stamp)
      ? stored.subarray(stamp.length)
      : undefined
  } catch {
    return undefined // there is none yet
  }
}

function write(entry: string, content: Buffer): void {
  try {
    mkdirSync(dirname(entry), { recursive: true })
    writeFileSync(`${entry}.${process.pid}`, content, { flush: true })
    renameSync(`${entry}.${process.pid}`, entry)
  } catch {
    return // the next start is only as slow as this one
  }
}

/** `workshop` is the folder that it is installed in. */
export function useCompileCache(folder: string, workshop: string): void {
  patch(...COMPILE, (compile, args, module) => {
    const [code, file] = args
    const name = relative(workshop, file)
    if (!CACHED.some((start) => name.startsWith(start))) return compile(...args)
    const entry = join(folder, `${process.version}-${process.arch}`, name.replaceAll(sep, '-'))
    const stamp = stampOf(file)
    const cachedData = read(entry, stamp)
    const wrapped = `(function (exports, require, module, __filename, __dirname) {${code}\n})`
    const script = new Script(wrapped, { filename: file, cachedData })
    // Only by the end has V8 compiled the functions that were called.
    if (!cachedData || script.cachedDataRejected)
      process.once('exit', () => write(entry, Buffer.concat([stamp, script.createCachedData()])))
    const { exports } = module
    return script
      .runInThisContext()
      .call(exports, exports, createRequire(file), module, file, dirname(file))
  })
}
