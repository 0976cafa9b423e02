// A variable that is not declared, or not yet.
import { isBuiltin } from 'node:module'
import { BUNDLED_PACKAGES } from '../../load/program'
import { bindings, bindingsAt } from '../bindings'
import { enclosing, isFunction, nameIn } from '../code'
import { type Diagnosis, errorsOf, firstOf, named, type RunRule } from '../diagnosis'
import { CALLBACK, homeOf, nearName } from './names'

const GLOBALS = [
  'process',
  'console',
  'require',
  'module',
  'exports',
  'Buffer',
  'JSON',
  'Promise',
  'String',
]
const PACKAGE_NAMES: Record<string, string> = {
  concat: 'concat-stream',
  concatStream: 'concat-stream',
  split: 'split2',
  through: 'through2',
  WebSocket: 'ws',
}

export const undefinedVariable: RunRule = (evidence) =>
  firstOf(errorsOf(evidence), ({ name: kind, message, places: [line], column }) => {
    const [, early, name = early] =
      /^Cannot access '(.+)' before init|^(\S+) is not defined/.exec(message) ?? []
    if (kind !== 'ReferenceError' || !name || !line) return undefined
    const place = { ...line, focus: name }
    const said = (cause: string, more = {}): Diagnosis =>
      named('unknown-name', { cause, values: { name, ...more }, place })
    if (early)
      return named('used-too-early', { cause: 'before-declaration', values: { name }, place })

    const { code } = evidence
    const node = code.at(line, column)
    const visible = node ? bindingsAt(code, node) : []
    const isInMethod = !!enclosing(node, isFunction)
    if (/^(stdin|stdout|stderr|argv)$/.test(name)) return said('belongs-to-process')
    if (isInMethod && /^(push|emit|destroy)$/.test(name)) return said('needs-this')
    if (isInMethod && name === 'enqueue') return said('needs-controller')
    if (isInMethod && CALLBACK.test(name)) {
      const near = visible.find((other) => other.isParameter && CALLBACK.test(nameIn(other.name)))
      return near
        ? said('variable-near', { near: nameIn(near.name) })
        : said('callback-not-a-parameter')
    }
    const elsewhere = bindings(code).find((binding) => binding.name.name === name)
    if (elsewhere) return said('out-of-scope', { line: elsewhere.name.loc.start.line })
    const specifier = isBuiltin(name) ? `node:${name}` : BUNDLED_PACKAGES.includes(name) && name
    if (specifier) return said('not-imported', { specifier })
    const home = homeOf(name)
    const near = nearName(name, [...visible.map((other) => nameIn(other.name)), ...GLOBALS])
    if (home && near?.toLowerCase() !== name.toLowerCase())
      return said('name-not-imported', { specifier: home })
    if (near) return said('variable-near', { near })
    return Object.hasOwn(PACKAGE_NAMES, name)
      ? said('not-imported', { specifier: PACKAGE_NAMES[name] })
      : said('variable-unknown')
  })
