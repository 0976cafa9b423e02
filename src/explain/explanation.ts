// From what was seen of a run to its picture, its bottleneck and its mistakes.
import { diagnose } from '../engine/diagnose/diagnose'
import type { Diagnosis } from '../engine/diagnose/diagnosis'
import { evidenceOf } from '../engine/diagnose/evidence'
import { missingPackages } from '../engine/diagnose/missing-packages'
import { diagnoseSyntax } from '../engine/diagnose/syntax'
import { SyntaxTree } from '../engine/diagnose/tree/syntax-tree'
import { pictureOf, type StageGraph } from '../engine/graph/stage-graph'
import type { Prepared } from '../engine/load/prepare'
import { type Ending, noFacts, type Recording } from '../engine/record/recording'
import { type Bottleneck, bottleneckOf } from './bottleneck'
import { withImportSeen } from './imports'
import { adopt } from './program'
import type { Watching } from './running'

/** Node's exit code for a top-level await that never finishes. */
const UNSETTLED = 13

/** These messages speak of a lesson or a solution, and have another form for where there is none. */
const WITHOUT_LESSON: Record<string, string> = {
  'cause.file-not-found': 'explain.cause.file-not-found',
  'cause.member-unknown': 'explain.cause.member-unknown',
  'cause.argument-refused': 'explain.cause.argument-refused',
  'cause.stream-failed': 'explain.cause.stream-failed',
  'diagnosis.wrong-argument': 'explain.diagnosis.wrong-argument',
}

export interface ExplainedProgram {
  file: string
  args: string[]
  prepared: Prepared
  needsLoader: boolean
}

export interface Explanation
  extends StageGraph,
    Pick<Watching, 'exit' | 'signal' | 'wasBusy' | 'crash'> {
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

function recordingOf(
  { args, prepared: { program } }: ExplainedProgram,
  watching: Watching,
): Recording {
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

function diagnosesOf(
  { prepared, needsLoader }: ExplainedProgram,
  recording: Recording,
): Diagnosis[] {
  const { program, syntaxError } = prepared
  const { crash, streams } = recording
  const neverStarted =
    crash?.places.length === 0 && (crash.name === 'SyntaxError' || streams.length === 0)
  if (syntaxError && neverStarted) return [diagnoseSyntax(syntaxError)]
  const tree = new SyntaxTree(program, needsLoader)
  const evidence = evidenceOf({ recording, tree, missingPackages: missingPackages(tree, crash) })
  return diagnose(evidence).map((one) => ({
    ...one,
    message: WITHOUT_LESSON[one.message] ?? one.message,
  }))
}

export function explanationOf(subject: ExplainedProgram, watching: Watching): Explanation {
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
