// What the names in the solution's code stand for.
import { type Code, enclosing, holds, isCall, isFunction, type Node, nameIn } from './code'

const PATTERN = /^(Property|ObjectPattern|ArrayPattern|AssignmentPattern|RestElement)$/

export interface Binding {
  /** The name where it is declared. */
  name: Node
  /** A VariableDeclarator, an import's specifier, a class, or a function: its name or a parameter. */
  by: Node
  isParameter: boolean
}

function bindingAt(name: Node): Binding | undefined {
  let inner = name
  while (PATTERN.test(inner.parent?.type ?? '')) {
    const outer = inner.parent as Node
    if (outer.right === inner || (outer.key === inner && outer.value !== inner)) return undefined
    inner = outer
  }
  const by = inner.parent
  const isParameter = !!by?.params?.includes(inner)
  return by &&
    (isParameter || by.id === inner || by.local === inner) &&
    by.type !== 'ExportSpecifier'
    ? { name, by, isParameter }
    : undefined
}

/** The function or the file that a name can be used in, or less for `let` and `const`. */
function scopeOf({ by, isParameter }: Binding): Node | undefined {
  if (isParameter) return by
  const block = by.parent?.kind === 'var' ? /^Program$/ : /^(Program|Block|For)/
  return enclosing(by, (node) => isFunction(node) || block.test(node.type))
}

const found = new WeakMap<Code, Array<Binding & { scope?: Node }>>()

export function bindings(code: Code): Array<Binding & { scope?: Node }> {
  const all =
    found.get(code) ??
    code
      .ofType('Identifier')
      .flatMap((name) => bindingAt(name) ?? [])
      .map((binding) => ({ ...binding, scope: scopeOf(binding) }))
  found.set(code, all)
  return all
}

/** The names that can be used at a node, innermost first. */
export function bindingsAt(code: Code, node: Node): Binding[] {
  return bindings(code)
    .filter(({ scope }) => scope && holds(scope, node))
    .sort((one, other) => (other.scope?.start ?? 0) - (one.scope?.start ?? 0))
}

export function bindingOf(code: Code, node: Node | undefined): Binding | undefined {
  if (node?.type !== 'Identifier') return undefined
  return bindingsAt(code, node).find(({ name }) => name.name === node.name)
}

/** The expression behind a name that was declared with one, or else the node itself. */
export function resolved(code: Code, node: Node, depth = 0): Node {
  const binding = bindingOf(code, node)
  if (!binding || binding.isParameter || binding.by.id !== binding.name || depth > 4) return node
  const { by } = binding
  return by.init ? resolved(code, by.init, depth + 1) : isFunction(by) ? by : node
}

/** The specifier of the module that an expression is all of, or the default export of. */
export function moduleOf(code: Code, node: Node): string | undefined {
  const origin = resolved(code, node)
  const by = bindingOf(code, origin)?.by
  const isWhole = /^Import(Default|Namespace)Specifier$/.test(by?.type ?? '')
  const isRequire = isCall(origin) && origin.callee?.name === 'require'
  const specifier = isWhole ? by?.parent?.source : isRequire ? origin.arguments?.[0] : undefined
  return typeof specifier?.value === 'string' ? specifier.value : undefined
}

/** What the file asks `require` and `import` for. */
export function specifiers(code: Code): string[] {
  const nodes = [
    ...code.ofType(/^Import(Declaration|Expression)$/).map(({ source }) => source),
    ...code.calls(/^require$/).map((call) => call.arguments?.[0]),
  ]
  return [...new Set(nodes.flatMap((node) => (typeof node?.value === 'string' ? node.value : [])))]
}

const MUTATES = /^(push|unshift|splice|pop|shift|set|add|delete|clear|write|update|decode)$/

/** Where the variable is assigned to, or its object changed. */
export function changesOf(code: Code, { name }: Binding): Node[] {
  const rootOf = (node?: Node): Node | undefined => (node?.object ? rootOf(node.object) : node)
  const targetOf = (node: Node): Node | undefined => {
    if (node.type !== 'CallExpression') return rootOf(node.left ?? node.argument)
    if (code.text(node.callee as Node) === 'Object.assign') return node.arguments?.[0]
    return MUTATES.test(nameIn(node)) ? rootOf(node.callee?.object) : undefined
  }
  return code.ofType(/^(Assignment|Update|Call)Expression$/).filter((node) => {
    const target = targetOf(node)
    return target?.name === name.name && bindingOf(code, target)?.name === name
  })
}
