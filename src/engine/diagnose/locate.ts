// The line for a mistake that was seen in how the solution behaved, and not at one of its lines.

import type { CallSiteName } from '../record/recording'
import { bindingOf } from './bindings'
import { enclosing, holds, isFunction, type Node, nameIn, type Spot } from './code'
import { type Evidence, errorsOf, firstOf } from './diagnosis'
import { producerOf } from './producer'
import { decodingSpot } from './rules/decoding'
import { pipesOf } from './rules/flow'
import { listenerAt } from './rules/listeners'
import { moduleVariable } from './rules/state'
import {
  deedAt,
  functionSpot,
  handlerOf,
  isReturned,
  madeAt,
  madeStreams,
  methodNamed,
  ownStages,
  streamsOf,
} from './stages'

type Finder = (evidence: Evidence) => Spot | undefined

const spotOf = ({ code }: Evidence, node: Node | undefined): Spot | undefined =>
  node && code.spot(node)

const call =
  (name: RegExp): Finder =>
  (evidence) =>
    spotOf(evidence, evidence.code.calls(name)[0])

const deed =
  (which: CallSiteName): Finder =>
  (evidence) =>
    firstOf(streamsOf(evidence), (stream) => deedAt(evidence, stream, which))

const listener =
  (event: string): Finder =>
  (evidence) => {
    const found = evidence.outcome.facts.listeners.find((one) => one.event === event)
    return found && listenerAt(evidence, found)
  }

const noted =
  (...kinds: string[]): Finder =>
  ({ outcome, code }) => {
    const note = outcome.notes.find(({ kind }) => kinds.includes(kind))
    return note && 'place' in note && note.place
      ? code.spotOn(note.place, /^(read|listen|request|get|fetch|WebSocket)/)
      : undefined
  }

const raised: Finder = ({ symptom }) => (symptom.kind === 'fault' ? symptom.fault.place : undefined)

const handler: Finder = (evidence) =>
  firstOf(ownStages(evidence), (stream) => {
    const node = handlerOf(evidence, stream)
    return node && functionSpot(evidence, node)
  })

const method =
  (...names: Array<'flush' | 'final'>): Finder =>
  (evidence) =>
    firstOf(ownStages(evidence), ({ methods }) => {
      const node = evidence.code.functionWith(firstOf(names, (name) => methods[name]))
      return node && functionSpot(evidence, node)
    })

const lastStage: Finder = (evidence) => madeAt(evidence, ownStages(evidence).at(-1))

const returnedStream: Finder = (evidence) =>
  madeAt(
    evidence,
    madeStreams(evidence).find((stream) => isReturned(evidence, stream)),
  )

const loop: Finder = ({ code }) => {
  const found = code.ofType('ForOfStatement').find((node) => node.await)
  return found && { ...code.spot(found), focus: 'for await' }
}

const piped: Finder = (evidence) =>
  pipesOf(evidence).find(({ place }) => place.focus === 'pipe')?.place

/** Where each chunk is added to something that outlives it. */
const gathering: Finder = (evidence) => {
  const { code } = evidence
  const isChunk = (node: Node): boolean => {
    const binding = bindingOf(code, node)
    return (
      !!binding && (binding.isParameter || binding.by.parent?.parent?.type === 'ForOfStatement')
    )
  }
  const adds = [
    ...code
      .ofType('AssignmentExpression')
      .filter(({ operator, right }) => operator === '+=' || nameIn(right) === 'concat'),
    ...code.calls(/^push$/).filter(({ callee }) => callee?.object?.type !== 'ThisExpression'),
  ]
  return spotOf(
    evidence,
    adds
      .sort((one, other) => one.start - other.start)
      .find((node) => code.ofType('Identifier', node).some(isChunk)),
  )
}

const concatStream: Finder = (evidence) =>
  madeAt(
    evidence,
    madeStreams(evidence).find(({ library }) => library === 'concat-stream'),
  )

const exported: Finder = (evidence) => {
  const { code } = evidence
  const [declared] = code.ofType(/^Export/)
  const assigned = code
    .ofType('AssignmentExpression')
    .find(({ left }) => left && /^(module\.)?exports?\b/.test(code.text(left)))
  return declared ? { ...code.spot(declared), focus: 'export' } : spotOf(evidence, assigned?.left)
}

/** The `return` of an outermost function, if the fault is about what came back. */
const returning: Finder = ({ code, symptom }) => {
  if (symptom.kind !== 'fault' || /export/.test(symptom.fault.kind)) return undefined
  const found = code.ofType('ReturnStatement').findLast((node) => {
    const owner = enclosing(node, isFunction)
    return (
      owner &&
      !enclosing(owner, isFunction) &&
      !owner.async &&
      owner.parent?.type !== 'MethodDefinition'
    )
  })
  return found && { ...code.spot(found), focus: 'return' }
}

/** A call that starts work which nothing waits for. */
const unawaited =
  (name: RegExp): Finder =>
  (evidence) => {
    const found = evidence.code
      .calls(name)
      .findLast(({ parent }) =>
        /^(ExpressionStatement|AwaitExpression|ReturnStatement)$/.test(parent?.type ?? ''),
      )
    return spotOf(evidence, found)
  }

/** Where a promise of the solution's own is resolved. */
const resolving: Finder = (evidence) => {
  const { code } = evidence
  const resolve = code.calls(/^Promise$/).at(-1)?.arguments?.[0]?.params?.[0]
  return spotOf(
    evidence,
    code
      .ofType('Identifier')
      .findLast((node) => node !== resolve && resolve && bindingOf(code, node)?.name === resolve),
  )
}

const catching: Finder = (evidence) => {
  const [clause] = evidence.code.ofType('CatchClause')
  return clause && { ...evidence.code.spot(clause), focus: 'catch' }
}

/** The callback that was handed to the service which failed. */
const serviceCall: Finder = (evidence) => {
  const { symptom, code } = evidence
  const { what, name = what } = (symptom.kind === 'fault' && symptom.fault.values) || {}
  const called = /(\w+)\(\)$/.exec(String(name))?.[1]
  return called ? spotOf(evidence, code.calls(new RegExp(`^${called}$`))[0]) : undefined
}

const calledBackEarly: Finder = (evidence) =>
  evidence.symptom.kind === 'fault' &&
  /calls-back-early|too-many-at-once/.test(evidence.symptom.fault.kind)
    ? deed('callback')(evidence)
    : undefined

const endlessLoop: Finder = ({ code, outcome }) => {
  const loops = code
    .ofType(/^(While|DoWhile|For)Statement$/)
    .filter((node) => !code.ofType('AwaitExpression', node).some((wait) => holds(node, wait)))
  return outcome.ending.kind === 'loop' && loops.length === 1
    ? code.spot(loops[0] as Node)
    : undefined
}

/** A condition on the request's method, in a server that read no request. */
const methodTest: Finder = (evidence) => {
  const isUnread = streamsOf(evidence).some(
    ({ name, isRead }) => name === 'IncomingMessage' && !isRead,
  )
  const method = evidence.code.ofType('MemberExpression').find((node) => nameIn(node) === 'method')
  return isUnread ? spotOf(evidence, method) : undefined
}

/** Where a stream is given its options, if the fault is about those. */
const takesOptions: Finder = (evidence) => {
  const { symptom, code } = evidence
  if (symptom.kind !== 'fault' || !symptom.fault.kind.endsWith('options')) return undefined
  return spotOf(evidence, code.ofType('Super')[0]) ?? returnedStream(evidence)
}

/** A fault in a program that talks over a socket is about what it sent, not what it printed. */
const sending: Finder = (evidence) =>
  evidence.symptom.kind === 'fault' && evidence.outcome.ports.length > 0
    ? firstOf([call(/^(send|write)$/), piped], (find) => find(evidence))
    : undefined

const option =
  (name: RegExp): Finder =>
  (evidence) =>
    spotOf(
      evidence,
      evidence.code.ofType('Property').find((node) => name.test(nameIn(node))),
    )

/** Too loose a guess unless a trial has named the fault. */
const ifFault =
  (...finders: Finder[]): Finder =>
  (evidence) =>
    evidence.symptom.kind === 'fault' ? firstOf(finders, (find) => find(evidence)) : undefined

/** A stream's own `destroy`, if it never uses its error (0) or its callback (1). */
const destroyWithout =
  (position: 0 | 1): Finder =>
  (evidence) => {
    const found = methodNamed(evidence, 'destroy') ?? methodNamed(evidence, '_destroy')
    const name = found?.method.params?.[position]?.name
    if (!found || !name) return undefined
    const uses = evidence.code.ofType('Identifier', found.method).filter((use) => use.name === name)
    return uses.length === 1 ? found.spot : undefined
  }

/** A buffer limit that is written as a product, in millions, or as no limit at all. */
const hugeLimit: Finder = (evidence) => {
  const isHuge = (node: Node): boolean =>
    nameIn(node) === 'highWaterMark' &&
    /Infinity|MAX_|\d{7}|\de\d|\*/.test(evidence.code.text(node))
  return spotOf(evidence, evidence.code.ofType('Property').find(isHuge))
}

/** A wrong answer to a failure is about how that is caught, not about the data. */
const answeringFailure: Finder = (evidence) =>
  evidence.check === 'errors'
    ? ifFault(moduleVariable, call(/^reject$/), call(/^(finished|pipeline)$/))(evidence)
    : undefined

const yielding: Finder = ({ code }) => {
  const found = code.ofType('YieldExpression').at(-1)
  return found && { ...code.spot(found), focus: 'yield' }
}

const inServer =
  (...finders: Finder[]): Finder =>
  (evidence) =>
    evidence.exercise.kind === 'server' ? firstOf(finders, (find) => find(evidence)) : undefined

const leftCorked: Finder = (evidence) =>
  evidence.code.calls(/^uncork$/).length === 0 ? call(/^cork$/)(evidence) : undefined

/** What goes on in a server after its client has left. */
const timerOfServer: Finder = (evidence) =>
  evidence.exercise.kind === 'server' && evidence.outcome.facts.timerCount
    ? call(/^(setInterval|setTimeout|sleep)$/)(evidence)
    : undefined

const mostUnread: Finder = (evidence) =>
  madeAt(evidence, madeStreams(evidence).toSorted((one, other) => other.unread - one.unread)[0])

const errorPlace: Finder = (evidence) => firstOf(errorsOf(evidence), ({ places }) => places[0])

/** For each diagnosis, where to look, the surest first. */
const FINDERS: Record<string, Finder[]> = {
  'buffers-everything': [
    noted('reads-whole-file', 'reads-all-stdin'),
    concatStream,
    leftCorked,
    call(
      /^(read|exec|spawn)(File)?Sync$|^(readFile|exec|execFile|toArray|text|buffer|json|arrayBuffer|fromAsync)$/,
    ),
    gathering,
    listener('end'),
    method('flush', 'final'),
  ],
  'ignores-backpressure': [
    calledBackEarly,
    hugeLimit,
    deed('overfill'),
    raised,
    gathering,
    listener('data'),
    deed('write'),
    deed('push'),
    option(/^concurrency$/),
    call(/^(write|log)$/),
  ],
  'reads-ahead': [
    deed('overfill'),
    raised,
    deed('push'),
    option(/^highWaterMark$/),
    serviceCall,
    call(/^resume$/),
  ],
  'too-much-output': [deed('push'), producerOf, raised, call(/^push$/), call(/^(write|log)$/)],
  'chunk-boundaries': [
    errorPlace,
    inServer(handler, listener('data'), listener('readable'), loop),
    call(/^(split|reverse|replace|replaceAll|match|createDecipheriv|subarray|slice)$/),
    handler,
    listener('data'),
    listener('readable'),
    loop,
  ],
  'split-character': [errorPlace, decodingSpot],
  newlines: [producerOf],
  'wrong-output': [takesOptions, raised, sending, answeringFailure, producerOf],
  'missing-flush': [
    method('flush', 'final'),
    listener('end'),
    lastStage,
    loop,
    listener('data'),
    listener('readable'),
  ],
  'wrong-export': [returning, exported],
  'web-stream-mixup': [returning, errorPlace],
  'object-mode-missing': [returnedStream, lastStage],
  'resolves-too-early': [
    resolving,
    unawaited(/^(pipeline|pipe|resolve|end)$/),
    unawaited(/^(write|forEach)$/),
  ],
  'emits-too-early': [serviceCall, deed('push'), deed('end'), call(/^emit$/)],
  'error-swallowed': [
    destroyWithout(0),
    catching,
    listener('error'),
    call(/^catch$/),
    serviceCall,
    piped,
    call(/^(pipeline|fetch)$/),
  ],
  'stream-leaked': [
    raised,
    timerOfServer,
    piped,
    call(/^pipeline$/),
    loop,
    call(/^emit$/),
    call(/^ReadableStream$/),
    call(/^close$/),
    call(/^destroy$/),
    returnedStream,
  ],
  'write-after-end': [
    raised,
    inServer(deed('destroy'), deed('end'), call(/^createServer$/)),
    ifFault(piped, call(/^pipeline$/)),
  ],
  'shared-state': [moduleVariable],
  'shared-stream': [returnedStream],
  'hard-coded-address': [noted('listens', 'connects')],
  'never-read': [mostUnread],
  'never-exits': [
    endlessLoop,
    noted('writes-on'),
    call(/^setInterval$/),
    call(/^setTimeout$/),
    call(/^(listen|spawn)$/),
  ],
  crashed: [raised, ifFault(call(/^exit$/), catching, listener('error'))],
  'early-exit': [raised, call(/^(exit|close)$/)],
  'debug-output': [noted('complains'), call(/^catch$/)],
  'no-output': [methodTest, call(/^createServer$/), ifFault(call(/^ReadableStream$/))],
  'never-ends': [
    ifFault(inServer(listener('end'), call(/^createServer$/))),
    handler,
    deed('write'),
    deed('push'),
    option(/^(end|pull)$/),
    ifFault(piped, call(/^pipeline$/), yielding),
  ],
  'callback-not-called': [ifFault(destroyWithout(1)), handler],
  'wrong-high-water-mark': [option(/highWaterMark|objectMode/i), returnedStream],
  'too-few-jobs': [call(/^all$/), handler, serviceCall, call(/^(filter|map)$/)],
  'not-batched': [handler],
}

export function locate(id: string, evidence: Evidence): Spot | undefined {
  return firstOf(FINDERS[id] ?? [raised], (find) => find(evidence))
}
