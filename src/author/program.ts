import type { CheckName, Exercise, Run, Stage, Trial } from '../engine/trial/exercise'
import { createRandom, type Random } from '../engine/trial/random'
import { checkExceptions, listChecks } from './checks'
import { cutAwkwardly } from './cuts'
import { expectBackpressure, longTrial, OFFERED, type Rule } from './long-input'

export interface ProgramInput {
  args?: string[]
  /** A file to write. Its path is the first argument. */
  file?: { name: string; content: Buffer }
  /** Stdin. Make these the chunks that a beginner expects: the `cuts` check makes the others. */
  chunks?: Array<string | Buffer>
  /** Offsets in stdin at which the `cuts` check must cut. */
  landmarks?: number[]
}

export interface OddInput extends Omit<ProgramInput, 'landmarks'> {
  /** Stdout stalls before it takes anything. */
  stalled?: boolean
  /** An empty line at the end of the output, which is forgiven elsewhere, is a mistake here. */
  exact?: boolean
  /** What it has to print, where that is plain. That saves a run of the reference. */
  prints?: Buffer
}

export interface ProgramSpec extends Pick<Exercise, 'canonical' | 'needsFlush' | 'except'> {
  /** `live`, `uses` and `errors`, where you want them. The laws bring the others. */
  checks?: CheckName[]
  input(random: Random): ProgramInput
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
  /** The `uses` check, made after the program has ended. */
  uses?(stage: Stage, run: Run, input: ProgramInput): void
  /** Trials of your own, such as those of an `errors` check. */
  moreTrials?(random: Random): Trial[]
}

const stdinOf = ({ chunks = [] }: ProgramInput): Buffer[] =>
  chunks.map((chunk) => Buffer.from(chunk))

function ruleOf({ except = {}, summarises, weighed }: ProgramSpec): Rule | undefined {
  if (!except.bounded) return summarises ? 'summary' : weighed ? 'weighed' : 'bounded'
  return except.whole ? undefined : 'whole'
}

function longTrialOf(spec: ProgramSpec, rule: Rule, given: ProgramInput, seed: number): Trial {
  const copiesOf = (unit: Buffer): number => Math.ceil(OFFERED[rule] / unit.length)
  const repeat = (unit: Buffer, count: number): Buffer => Buffer.alloc(count * unit.length, unit)
  const plain = Buffer.concat(stdinOf(given))
  const trial = longTrial(rule, () => {
    const long = spec.longInput?.(createRandom(seed), OFFERED[rule]) ?? plain
    if (typeof long !== 'string' && !Buffer.isBuffer(long)) return long
    const unit = Buffer.from(long)
    return { args: given.args, chunks: [repeat(unit, copiesOf(unit))] }
  })
  const expects = (output: Buffer): Buffer => repeat(output, copiesOf(plain))
  return spec.repeats && !spec.longInput ? { ...trial, expects } : trial
}

function oddTrial(input: OddInput): Trial {
  const { file, args = [], stalled, exact, prints } = input
  const drive: Trial['drive'] = async (stage, chunks) => {
    const hasInput = chunks.length > 0 || file || args.length > 0
    stage.during(stalled ? 'odd-and-stalled' : hasInput ? 'odd-input' : 'no-input')
    const run = startWithInput(stage, args, chunks, writeFile(stage, input), stalled)
    run.endInput()
    await (stalled ? expectBackpressure(stage, run, Infinity) : run.finish())
    if (exact && String(run.output) === `${await stage.expected}\n`)
      stage.fail('ends-in-empty-line')
  }
  const expects = prints && ((): Buffer => prints)
  return { check: 'output', chunks: stdinOf(input), drive, expects, isMinor: true }
}

function writeFile(stage: Stage, { file }: ProgramInput): string | undefined {
  if (file) stage.show({ label: 'file', bytes: file.content })
  return file && stage.file(file.name, file.content)
}

/** An exercise whose solution takes arguments and stdin, and prints to stdout. */
export function programExercise(spec: ProgramSpec): Exercise {
  const { checks = [], input, longInput, uses, moreTrials, canonical, needsFlush, except } = spec
  checkExceptions(except)
  const hasStdin = stdinOf(input(createRandom(0))).length > 0
  const isCut = hasStdin && !except?.['any-cut']
  const rule = hasStdin || longInput ? ruleOf(spec) : undefined

  const trials = (seed: number): Trial[] => {
    const random = createRandom(seed)
    const given = input(random)
    const plainChunks = stdinOf(given)

    const drive = async (stage: Stage, chunks: Buffer[]): Promise<void> => {
      const run = startWithInput(stage, given.args ?? [], chunks, writeFile(stage, given))
      const isLive = checks.includes('live') && chunks === plainChunks
      if (isLive) await expectEarlyOutput(stage, run, spec.lateBytes)
      run.endInput()
      await run.finish()
      if ((isLive || chunks !== plainChunks) && !readsStdin(run))
        stage.fail('input-unread', {}, isLive ? 'live' : 'cuts')
      uses?.(stage, run, given)
    }

    const cut = (): Buffer[] => cutAwkwardly(Buffer.concat(plainChunks), random, given.landmarks)
    return [
      { check: 'output', chunks: plainChunks, drive },
      ...(isCut ? [{ check: 'cuts' as const, chunks: cut(), drive }] : []),
      ...(moreTrials?.(random) ?? []),
      ...(spec.oddInputs?.(random) ?? []).map(oddTrial),
      ...(rule ? [longTrialOf(spec, rule, given, seed)] : []),
    ]
  }
  const [isSlow, isLong] = [
    rule === 'bounded' || rule === 'weighed',
    rule === 'whole' || rule === 'summary',
  ]
  const listed = listChecks([...checks, isCut && 'cuts', isSlow && 'slow', isLong && 'long'], {
    cuts: ['an input with chunks', isCut || !!moreTrials],
    live: ['an input with chunks', hasStdin],
    slow: ['an input with chunks', isSlow || !!moreTrials],
    long: ["an exception from 'bounded', or summarises", isLong],
    errors: ['moreTrials()', !!moreTrials],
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

/** Starts a program and sends it `chunks`, leaving stdin open. */
export function startWithInput(
  stage: Stage,
  args: string[],
  chunks: Buffer[],
  watchedFile?: string,
  holdOutput = false,
): Run {
  for (const text of args) stage.show({ label: 'argument', text })
  for (const chunk of chunks) stage.show({ label: 'chunk', bytes: chunk })
  const run = stage.start({
    args: watchedFile ? [watchedFile, ...args] : args,
    chunkSizes: chunks.map((chunk) => chunk.length),
    watchedFile,
    holdOutput,
  })
  if (chunks.length > 0) run.send(Buffer.concat(chunks))
  return run
}

/** The `live` check: with all the input sent but not ended, all but `lateBytes` must have come. */
export async function expectEarlyOutput(stage: Stage, run: Run, lateBytes?: number): Promise<void> {
  const { length } = await stage.expected
  const early = length - (lateBytes ?? Math.floor(length / 2))
  if (!(await run.until(() => run.output.length >= early)))
    stage.fail('no-early-output', {}, 'live')
}
