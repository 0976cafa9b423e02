// Streams that belong together through something else: a child process, HTTP or readline.
import { EventEmitter } from 'node:events'
import { directCaller, learnerLine } from '../stack'
import { type Loose, wrap } from '../wrap'
import { noteReader, runAs } from './causes'
import { addPart, bind, close, countOut, rename, type Station, stationOf, tie } from './stations'

function hideSocket(socket: Loose): void {
  for (const station of [stationOf(socket), stationOf(socket?._parent)])
    if (station) station.wiring.isPlumbing = true
}

/** Call it with each event of a stream. */
export function notePeers(station: Station, [event, value]: unknown[]): void {
  const { subject } = station
  if ('httpVersion' in subject || 'outputData' in subject) hideSocket(subject.socket)
  if (event === 'socket') hideSocket(value)
  if (event !== 'response' || !('outputData' in subject)) return
  const response = stationOf(value)
  rename(response, { name: 'response' })
  tie(station, response, 'network')
}

function watchChild(child: Loose): void {
  wrap(child, 'spawn', (spawn, args) => {
    const result = spawn(...args)
    for (const name of ['stdin', 'stdout', 'stderr'])
      rename(stationOf(child[name]), { name: `child.${name}` })
    for (const output of [child.stdout, child.stderr])
      tie(stationOf(child.stdin), stationOf(output), 'process')
    return result
  })
}

function watchLines(lines: Loose): void {
  const part = bind(lines, addPart('readline', 'readline', directCaller() ?? learnerLine()))
  if (!part) return
  part.facts.readable = true
  wrap(lines, 'emit', (emit, args) => {
    const [event, line] = args
    tie(stationOf(lines.input), part, 'pull')
    if (event === 'line') countOut(part, line)
    else if (event === 'close') close(part, 'ended')
    else return emit(...args)
    return runAs(part, event === 'line' ? 'code' : 'guess', emit, undefined, args)
  })
  wrap(lines, Symbol.asyncIterator, (iterate, args) => {
    noteReader(part)
    return iterate(...args)
  })
}

export function watchPeers(): void {
  wrap(EventEmitter, 'init', (init, args, emitter) => {
    init(...args)
    if (typeof emitter.question === 'function') watchLines(emitter)
    else if (emitter.constructor?.name === 'ChildProcess') watchChild(emitter)
  })
}
