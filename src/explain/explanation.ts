// From what was seen of a run to its picture, its bottleneck and its mistakes.
import { Code } from '../engine/diagnose/code'
import type { Diagnosis } from '../engine/diagnose/diagnosis'
import { legacy } from '../engine/diagnose/legacy'
import { diagnoseSyntax } from '../engine/diagnose/syntax'
import { diagnoseUnaided } from '../engine/diagnose/unaided/diagnose'
import { type Flow, pictureOf } from '../engine/graph/flow'
import type { Prepared } from '../engine/load/prepare'
import { type Ending, noFacts, type Recording } from '../engine/record/recording'
import { type Bottleneck, bottleneckOf } from './bottleneck'
import { withImportSeen } from './imports'
import { adopt } from './program'
import type { Watching } from './running'

/** Node's exit code for a top-level await that never finishes. */
const UNSETTLED = 13

export interface Subject {
  file: string
  args: string[]
  prepared: Prepared
  needsLoader: boolean
}

export interface Explanation extends Flow, Pick<Watching, 'exit' | 'signal' | 'wasBusy' | 'crash'> {
  file: string
  sources: Record<string, string>
  diagnoses: Diagnosis[]
  bottleneck?: Bottleneck
  droppedEvents: number
}

function endingOf({ exit, wasBusy }: Watching): Ending {
  if (wasBusy) return { kind: 'loop' }
  if (!exit) return { kind: 'stopped' }
  return 'code' in exit ? { kind: 'exit', ...exit } : { kind: 'signal', ...exit }
}

function recordingOf({ args, prepared: { program } }: Subject, watching: Watching): Recording {
  const { snapshot, crash, exit, signal } = watching
  const awaiting =
    watching.atRest &&
    !!exit &&
    'code' in exit &&
    exit.code === UNSETTLED &&
    Object.values(program.files).some(({ awaits }) => awaits)
  const recording: Recording = {
    ...(snapshot?.facts ?? noFacts()),
    awaiting,
    ending: endingOf(watching),
    crash,
    notes: snapshot?.notes ?? [],
    args,
    // After a signal, a program leaves things unfinished on purpose.
    atRest: (watching.atRest && !signal) || !!snapshot?.isSealed,
    wasInterrupted: !!signal,
  }
  return withImportSeen(recording, program)
}

function diagnosesOf({ prepared, needsLoader }: Subject, recording: Recording): Diagnosis[] {
  const { program, sources, syntaxError } = prepared
  const { crash, streams, atRest, wasInterrupted } = recording
  const neverStarted =
    crash?.places.length === 0 && (crash.name === 'SyntaxError' || streams.length === 0)
  if (syntaxError && neverStarted) return [diagnoseSyntax(syntaxError)]
  const none = {
    output: Buffer.alloc(0),
    log: '',
    inputs: [],
    situations: [],
    faults: [],
    ports: [],
  }
  const outcome = legacy({ recording, ...none })
  return diagnoseUnaided({
    outcome,
    sources,
    code: new Code(program, needsLoader),
    atRest,
    wasInterrupted,
  })
}

export function explanationOf(subject: Subject, watching: Watching): Explanation {
  const { snapshot, exit, signal, wasBusy, crash } = watching
  adopt(subject.prepared, snapshot?.adopted ?? [])
  const { sources } = subject.prepared
  const recording = recordingOf(subject, watching)
  const diagnoses = diagnosesOf(subject, recording)
  const isStuck = diagnoses.some(({ id }) => id === 'callback-not-called')
  const flow = pictureOf(recording, sources, isStuck)
  const hasFlowed =
    !crash && !diagnoses.some(({ id }) => /^(never-|callback-|stream-leaked)/.test(id))
  return {
    ...flow,
    file: subject.file,
    sources,
    diagnoses,
    bottleneck: snapshot && hasFlowed ? bottleneckOf(flow, snapshot) : undefined,
    droppedEvents: recording.droppedEvents,
    exit,
    signal,
    wasBusy,
    crash,
  }
}
