// The solution's code as a tree. It is read only after a failure, to explain what was observed.
import { moduleWrapper, type Program } from '../load/program'
import type { Place } from '../record/recording'

/** An ESTree node, with the fields that rules read. */
export interface Node {
  type: string
  start: number
  end: number
  loc: { start: { line: number }; end: { line: number } }
  file: string
  parent?: Node
  name?: string
  kind?: string
  operator?: string
  computed?: boolean
  shorthand?: boolean
  async?: boolean
  generator?: boolean
  await?: boolean
  /** A literal's value, or the node of a property's or a method's. */
  value?: unknown
  object?: Node
  property?: Node
  callee?: Node
  arguments?: Node[]
  argument?: Node
  expression?: Node
  id?: Node
  init?: Node
  key?: Node
  left?: Node
  right?: Node
  test?: Node
  source?: Node
  local?: Node
  superClass?: Node
  params?: Node[]
  properties?: Node[]
  elements?: Array<Node | null>
}

/** A line, and the part of it that matters. */
export interface Spot extends Place {
  focus?: string
}

export const isFunction = (node?: Node): boolean =>
  /Function(Expression|Declaration)$/.test(node?.type ?? '')
export const isCall = (node?: Node): boolean => /^(Call|New)Expression$/.test(node?.type ?? '')

/** The last name in an expression: `pipe` for `a.b.pipe` and for `a.pipe(b)`. */
export function nameIn(node?: Node): string {
  if (!node) return ''
  if (isCall(node)) return nameIn(node.callee)
  const named = node.property ?? node.key
  if (!named) return node.name ?? ''
  return String((node.computed ? named.value : (named.name ?? named.value)) ?? '')
}

export function enclosing(node: Node | undefined, test: (node: Node) => boolean): Node | undefined {
  for (let outer = node?.parent; outer; outer = outer.parent) if (test(outer)) return outer
  return undefined
}

export function holds(outer: Node, inner: Node): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end
}

/** The call whose callee `node` is. */
export function callOf(node?: Node): Node | undefined {
  return isCall(node?.parent) && node?.parent?.callee === node ? node?.parent : undefined
}

/** No learner writes more by hand, and reading a bundle would take the rules seconds. */
const MOST_CHARACTERS = 20_000

function treeOf(file: string, { code, format }: Program['files'][string]): Node[] {
  if (code.length > MOST_CHARACTERS) return []
  const { parse }: typeof import('acorn') = require('acorn')
  const sourceType = format === 'module' ? 'module' : 'script'
  const lenient = { allowReturnOutsideFunction: true, allowAwaitOutsideFunction: true }
  const nodes: Node[] = []
  const visit = (node: Node, parent?: Node): void => {
    const children = Object.values(node).flat()
    nodes.push(Object.assign(node, { file, parent }))
    for (const child of new Set(children)) if (typeof child?.type === 'string') visit(child, node)
  }
  try {
    visit(parse(code, { ecmaVersion: 'latest', sourceType, locations: true, ...lenient }) as never)
  } catch (error) {
    // V8 has accepted the code. What acorn cannot read goes without the rules that need a tree.
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error
  }
  return nodes.sort((one, other) => one.start - other.start)
}

export class Code {
  private parsed: Node[] | undefined

  /** `isLoaded`: the workshop's loader ran it, which puts a wrapper on a script's first line. */
  constructor(
    readonly program: Program,
    private readonly isLoaded = true,
  ) {}

  /** Each file's nodes in the order of its text, an outer one before those inside it. */
  get nodes(): Node[] {
    this.parsed ??= Object.entries(this.program.files).flatMap(([path, file]) => treeOf(path, file))
    return this.parsed
  }

  ofType(type: string | RegExp, within?: Node): Node[] {
    return this.nodes.filter(
      (node) =>
        (typeof type === 'string' ? node.type === type : type.test(node.type)) &&
        (!within || holds(within, node)),
    )
  }

  /** The calls, with or without `new`, of anything by such a name. */
  calls(name: RegExp, within?: Node): Node[] {
    return this.ofType(/^(Call|New)Expression$/, within).filter((call) => name.test(nameIn(call)))
  }

  text(node: Node): string {
    return this.program.files[node.file]?.code.slice(node.start, node.end) ?? ''
  }

  /** Short enough for a sentence. */
  quote(node: Node): string {
    const text = this.text(node)
      .replace(/\s*\.\s+|\s+\./g, '.')
      .replace(/\s+/g, ' ')
      .replaceAll('`', "'")
    if (text.length <= 36) return text
    if (isCall(node)) return `${node.type === 'NewExpression' ? 'new ' : ''}${nameIn(node)}(...)`
    if (isFunction(node)) return `${text.slice(0, 33).replace(/(\{|=>).*/, '$1')} ...`
    return node.property ? `...${nameIn(node)}` : `${text.slice(0, 33)}...`
  }

  /** A call or a property stands where its name does, which in a chain is not where it starts. */
  spot(node: Node): Spot {
    const named = isCall(node) ? (node.callee as Node) : node
    const marked = named.property ?? named.key ?? named
    const [focus] = this.text(marked).split('\n')
    return { file: node.file, line: marked.loc.start.line, focus }
  }

  /** The innermost node at a position in a stack trace. */
  at({ file, line }: Place, column = 0): Node | undefined {
    const prepared = this.program.files[file]
    if (!prepared || column === 0) return undefined
    const isWrapped = this.isLoaded && prepared.format !== 'module' && line === 1
    const shift = isWrapped ? moduleWrapper('', prepared.awaits).indexOf('{') + 1 : 0
    const before = prepared.code.split('\n').slice(0, line - 1)
    const offset = before.reduce((sum, text) => sum + text.length + 1, 0) + column - 1 - shift
    return this.nodes.findLast(
      (node) => node.file === file && node.start <= offset && offset < node.end,
    )
  }

  /** The call that was being made at that position. */
  callAt(place: Place, column?: number): Node | undefined {
    const node = this.at(place, column)
    const named = node?.parent?.property === node ? node?.parent : node
    return isCall(named) ? named : callOf(named)
  }

  /** The first call of such a name on a line, or else the line. */
  spotOn(place: Place, name: RegExp): Spot {
    const spots = this.calls(name).map((call) => this.spot(call))
    return spots.find(({ file, line }) => file === place.file && line === place.line) ?? place
  }

  /** The function whose text begins so. A method's text begins with its name. */
  functionWith(text: string | undefined): Node | undefined {
    if (!text) return undefined
    return this.nodes.find(
      (node) =>
        isFunction(node) &&
        [node, node.parent].some((one) => one && this.text(one).startsWith(text)),
    )
  }
}
