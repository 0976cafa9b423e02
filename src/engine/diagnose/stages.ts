// The solution's streams, by the names and lines that the learner knows them by.

import { plainName } from '../graph/names'
import type { CallSiteName, StreamFacts } from '../record/recording'
import { isFunction, type Node, nameIn, type Spot } from './code'
import type { Run } from './diagnosis'

export function streamsOf({ outcome }: Run): StreamFacts[] {
  return outcome.facts.streams
}

/** The streams that a rule may blame. */
export function suspectsOf(evidence: Run): StreamFacts[] {
  return evidence.suspects ? [...evidence.suspects] : streamsOf(evidence)
}

export function madeStreams(evidence: Run): StreamFacts[] {
  return suspectsOf(evidence).filter(({ origin }) => origin === 'made')
}

/** The streams that run a function of the learner's. */
export function ownStages(evidence: Run): StreamFacts[] {
  return madeStreams(evidence).filter(
    ({ methods, library }) => Object.keys(methods).length > 0 || /^through/.test(library ?? ''),
  )
}

export function isReturned({ outcome }: Run, { id }: StreamFacts): boolean {
  return outcome.facts.calls.some(({ returned }) => returned === id)
}

/** The call that made it. */
export function makingOf({ code }: Run, { place, column, name }: StreamFacts): Node | undefined {
  // A crypto stream becomes one only when it is first used, so its stack names the wrong call.
  const lazily = /^(Decipheriv|Cipheriv|Hash)$/.test(name)
    ? code.calls(new RegExp(`^create${name}$`))
    : []
  return lazily.length === 1 ? lazily[0] : place && code.callAt(place, column)
}

export function madeAt(evidence: Run, stream: StreamFacts | undefined): Spot | undefined {
  const call = stream && makingOf(evidence, stream)
  return call ? evidence.code.spot(call) : stream?.place
}

/** Its variable, or else its class or package. */
export function streamName(evidence: Run, stream: StreamFacts): string {
  const call = makingOf(evidence, stream)
  const isPart = /^(child\.|Socket$|IncomingMessage$)/.test(stream.name)
  const variable = !isPart && call?.parent?.init === call ? call?.parent?.id?.name : undefined
  const isServer = evidence.exercise
    ? evidence.exercise.kind === 'server'
    : streamsOf(evidence)[stream.id + 1]?.name === 'ServerResponse'
  return variable ?? plainName(stream, isServer, evidence.sources)
}

/** The learner's function that handles its chunks. through2 wraps one, so that is looked for too. */
export function handlerOf(evidence: Run, stream: StreamFacts): Node | undefined {
  const { transform, write, writev, read } = stream.methods
  return (
    evidence.code.functionWith(transform ?? write ?? writev ?? read) ??
    makingOf(evidence, stream)?.arguments?.find(({ params }) => params)
  )
}

/** Where a function begins: at its name, if it is a method. */
export function functionSpot({ code }: Run, node: Node): Spot {
  if (node.parent?.key) return code.spot(node.parent)
  return node.id ? code.spot(node.id) : { file: node.file, line: node.loc.start.line }
}

const DEED_CALLS: Partial<Record<CallSiteName, RegExp>> = {
  write: /^(write|end)$/,
  push: /^(push|queue|emit)$/,
  overfill: /^(write|push)$/,
  end: /^(end|push|emit)$/,
  setEncoding: /^setEncoding$/,
}

export function deedAt(
  evidence: Run,
  stream: StreamFacts | undefined,
  deed: CallSiteName,
): Spot | undefined {
  const place = stream?.at[deed]
  if (!stream || !place) return undefined
  const callback = nameIn(handlerOf(evidence, stream)?.params?.at(-1)).replaceAll('$', '\\$')
  const spot = evidence.code.spotOn(place, DEED_CALLS[deed] ?? /^$/)
  return spot.focus || !callback ? spot : evidence.code.spotOn(place, new RegExp(`^${callback}$`))
}

/** The function that the solution gives to something under this name, and where the name stands. */
export function methodNamed({ code }: Run, name: string): { method: Node; spot: Spot } | undefined {
  const owner = code.nodes.find(
    (node) => nameIn(node.left ?? node) === name && isFunction((node.right ?? node.value) as Node),
  )
  return (
    owner && { method: (owner.right ?? owner.value) as Node, spot: code.spot(owner.left ?? owner) }
  )
}
