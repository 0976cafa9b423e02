import {
  type ProgramInput,
  programContext,
  startProgram,
  stdinOf,
} from '../engine/laws/adapters/program'
import type { Input, LawSubject, LawTest, LongInput, PlannedFailure } from '../engine/laws/law'
import type { Exceptions } from '../engine/laws/list'
import { checkExceptions, listChecks, replaysOf, runInTurn, testsOf } from '../engine/laws/runner'
import type { CheckName, Exercise, Run, Stage, Trial } from '../engine/trial/exercise'
import { createRandom, type Random } from '../engine/trial/random'

export interface OddInput extends Omit<ProgramInput, 'landmarks'> {
  /** Stdout stalls before it takes anything. */
  stalled?: boolean
  /** An empty line at the end of the output, which is forgiven elsewhere, is a mistake here. */
  exact?: boolean
  /** A failure on it is reported at once, and not only when every other check passes. */
  major?: boolean
}

export interface ProgramSpec extends Pick<Exercise, 'canonical' | 'needsFlush'> {
  except?: Exceptions
  /** `live`, `uses` and `errors`, where you want them. The laws bring the others. */
  checks?: CheckName[]
  input(random: Random): ProgramInput & Pick<ProgramSpec, 'lateBytes'>
  /** Any value: other inputs that the task allows, such as none at all. Each costs a process. */
  oddInputs?(random: Random): OddInput[]
  /** A long input: text or bytes to repeat on stdin, or all of it. By default, `input` is repeated. */
  longInput?(random: Random, bytes: number): string | Buffer | ProgramInput
  /** The output for `input` twice over is its output twice over. That saves a run of the reference. */
  repeats?: boolean
  /** How many bytes of the output may wait for the end of the input. By default, half. */
  lateBytes?: number
  /** It prints only when the input has ended, so what it keeps in memory is weighed. */
  summarises?: boolean
  /** It prints as it goes, and is weighed as well: a stalled stdout does not show what it keeps. */
  weighed?: boolean
  /** For a program that prints without end: its long input, and how many bytes may pile up in a stall. */
  endless?: ProgramInput & { pileLimit: number }
  /** Inputs on which it must exit with an error. They make the `errors` check. */
  failures?(random: Random): Array<ProgramInput & PlannedFailure>
  /** The `uses` check, made after the program has ended. */
  uses?(stage: Stage, run: Run, input: ProgramInput): void
  /** Trials of your own, such as those of an `errors` check. */
  moreTrials?(random: Random): Trial[]
}

function longInputOf(spec: ProgramSpec, given: ProgramInput, seed: number): LongInput {
  const { endless, weighed, summarises } = spec
  const make = (wanted: number): ProgramInput & Input => {
    let long =
      endless ?? spec.longInput?.(createRandom(seed), wanted) ?? Buffer.concat(stdinOf(given))
    if (typeof long === 'string' || Buffer.isBuffer(long)) {
      const unit = Buffer.from(long)
      const all = Buffer.alloc(Math.ceil(wanted / unit.length) * unit.length, unit)
      long = { args: given.args, service: given.service, chunks: [all] }
    }
    return { bytes: long.file?.content.length ?? sizeOf(long), ...long, items: [] }
  }
  let made: Input | undefined
  return {
    make: (wanted) => (made ??= make(wanted)),
    pileLimit: endless?.pileLimit,
    weighed,
    summarises,
  }
}

const sizeOf = ({ chunks = [] }: ProgramInput): number =>
  chunks.reduce((sum, chunk) => sum + Buffer.byteLength(chunk), 0)

function oddInputOf(input: OddInput): ProgramInput & Input {
  const { args = [], file, chunks = [], exact } = input
  const after = async (stage: Stage, run: Run): Promise<void> => {
    if (exact && String(run.output) === `${await stage.expected}\n`)
      stage.fail('ends-in-empty-line')
    await input.after?.(stage, run)
  }
  // Any value only asks whether there are any items.
  return { ...input, items: [...args, ...chunks, ...(file ? [file] : [])], after }
}

function plainTrial(spec: ProgramSpec, given: ReturnType<ProgramSpec['input']>): Trial {
  const plain = stdinOf(given)
  const drive = async (stage: Stage, chunks: Buffer[]): Promise<void> => {
    const isCut = chunks !== plain
    const isLive = !isCut && plain.length > 0 && spec.checks?.includes('live')
    const lateBytes = given.lateBytes ?? spec.lateBytes
    const beforeEnd = isLive ? (run: Run) => expectEarlyOutput(stage, run, lateBytes) : undefined
    const { run, finish } = await startProgram(stage, { ...given, chunks }, { isCut, beforeEnd })
    await finish()
    if ((isLive || isCut) && !given.service && !readsStdin(run))
      stage.fail('input-unread', {}, isLive ? 'live' : 'cuts')
    spec.uses?.(stage, run, given)
  }
  return { check: 'output', chunks: plain, drive, prints: given.prints }
}

/** A program has no `laws` check, so its odd inputs count as `output`. */
function lawTrial(spec: ProgramSpec, given: ProgramInput, test: LawTest): Trial {
  const { check, inputs } = test
  const drive = (stage: Stage): Promise<void> => runInTurn([test], programContext(stage))
  const input = (): OddInput => inputs?.()[0] ?? {}
  if (check === 'laws') {
    const { prints, major } = input()
    return {
      check: 'output',
      chunks: stdinOf(input()),
      drive,
      expects: prints && (() => prints),
      isMinor: !major,
    }
  }
  const repeated = (output: Buffer): Buffer =>
    Buffer.alloc((sizeOf(input()) / sizeOf(given)) * output.length, output)
  const prints = spec.endless?.prints
  const expects = spec.repeats && !spec.longInput ? repeated : prints && (() => prints)
  return { check, chunks: [], drive, expects: check === 'errors' ? undefined : expects }
}

/** An exercise whose solution takes arguments and stdin, and prints to stdout. */
export function programExercise(spec: ProgramSpec): Exercise {
  const { checks = [], uses, moreTrials, failures, canonical, needsFlush, except = {} } = spec
  checkExceptions(except)
  const subjectOf = (given: ProgramInput, random: Random, seed: number): LawSubject => {
    const chunks = stdinOf(given)
    const hasLong = chunks.length > 0 || spec.longInput || spec.endless
    return {
      except,
      plain:
        chunks.length > 0 || given.service
          ? { chunks, random, landmarks: given.landmarks }
          : undefined,
      long: hasLong ? longInputOf(spec, given, seed) : undefined,
      odd: () => spec.oddInputs?.(random).map(oddInputOf) ?? [],
      failures: () => failures?.(random) ?? [],
    }
  }
  const trials = (seed: number): Trial[] => {
    const random = createRandom(seed)
    const given = spec.input(random)
    const tests = testsOf(subjectOf(given, random, seed))
    const own = moreTrials?.(random) ?? []
    const plain = plainTrial(spec, given)
    const others = tests.filter(({ run }) => run).map((test) => lawTrial(spec, given, test))
    return [plain, ...replaysOf(plain, tests), ...own, ...others]
  }

  const random = createRandom(0)
  const sample = subjectOf(spec.input(random), random, 0)
  const fromLaws = testsOf({ ...sample, odd: undefined }).map(({ check }) => check)
  const has = (check: CheckName): boolean => fromLaws.includes(check) || !!moreTrials
  const listed = listChecks([...checks, ...fromLaws], {
    cuts: ['an input with chunks', has('cuts')],
    live: ['an input with chunks', !!sample.plain],
    slow: ['an input with chunks', has('slow')],
    long: ["an exception from 'bounded', or summarises", fromLaws.includes('long')],
    errors: ['moreTrials() or failures()', has('errors')],
    uses: ['uses()', !!uses],
    laws: ['moreTrials()', !!moreTrials],
  })
  if (uses && !checks.includes('uses')) throw new TypeError("uses() needs 'uses' in checks")
  return { kind: 'program', checks: listed, trials, canonical, needsFlush, except }
}

/** A fixed answer is the same wherever the input is cut, and is there before the input ends. */
function readsStdin({ notes, facts }: Run): boolean {
  return (
    notes.some(({ kind }) => kind === 'reads-all-stdin' || kind === 'reads-stdin-itself') ||
    facts.streams.some(
      ({ origin, name, chunksOut }) => chunksOut > 0 && (origin === 'stdin' || name === 'Socket'),
    )
  )
}

/** The `live` check: with all the input sent but not ended, all but `lateBytes` must have come. */
export async function expectEarlyOutput(stage: Stage, run: Run, lateBytes?: number): Promise<void> {
  const { length } = await stage.expected
  const early = length - (lateBytes ?? Math.floor(length / 2))
  if (!(await run.until(() => run.output.length >= early)))
    stage.fail('no-early-output', {}, 'live')
}
