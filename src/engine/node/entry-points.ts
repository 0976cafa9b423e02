// Functions that Node looks up anew for each call, so that replacing one shows every such call.
import { EventEmitter } from 'node:events'
import Module from 'node:module'
import type { Loose } from './loose'

type EntryPoint = [holder: object, name: string]

/** Runs for each new emitter, which is its `this`. */
export const EMITTER_CONSTRUCTOR: EntryPoint = [EventEmitter, 'init']
/** Runs for each `require`, with the specifier and the module that asks. */
export const REQUIRE: EntryPoint = [Module, '_load']
/** Runs for each CommonJS file, with its code and its path. */
export const COMPILE: EntryPoint = [Module.prototype, '_compile']
/** Runs the program, after the files of `--require`. */
export const RUN_MAIN: EntryPoint = [Module, 'runMain']

/** Has Node's own loader run code as if it were the file at `path`, and gives its exports. */
export function runAsFile(path: string, code: string, format: 'commonjs' | 'module'): Loose {
  const module: Loose = new Module(path)
  module._compile(code, path, format)
  return module.exports
}
