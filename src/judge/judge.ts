import { setMaxListeners } from 'node:events'
import type { Entry } from '../catalog/catalog'
import { smallCuts } from '../catalog/cuts'
import type { CheckName, Trial } from '../catalog/exercise'
import { loadExercise } from '../catalog/files'
import { diagnoseSyntax } from '../diagnose/diagnose'
import { prepareProgram } from '../prepare/program'
import { assess, type Played } from './assess'
import { Launcher } from './launcher'
import { referenceOutput } from './reference'
import { runTrial } from './trial'
import type { CheckResult, Failure, Verdict } from './verdict'

export interface JudgeOptions {
  seed: number
  /** Where solutions run. By default in this folder and environment. */
  launcher?: Launcher
  /** Aborting stops every process, and the verdict rejects. */
  signal?: AbortSignal
  /** Record each trial's stream events. */
  trace?: boolean
  /** Keeps the references' outputs for later calls with the same exercise and seed. */
  references?: Map<string, Buffer>
}

/** Judges a solution. Prints nothing and stores nothing. Rejects only if the workshop itself fails. */
export async function judge(file: string, entry: Entry, options: JudgeOptions): Promise<Verdict> {
  const { seed, launcher = new Launcher(), references, trace } = options
  options.signal?.throwIfAborted()
  const exercise = loadExercise(entry)
  const { program, sources, syntaxError } = prepareProgram(file)

  const verdictOf = (failures: Map<CheckName, Failure>, trials: Played[]): Verdict => {
    const checks = exercise.checks.map((name): CheckResult => {
      const failure = failures.get(name)
      if (failure) return { name, status: 'failed', failure }
      return { name, status: failures.has('output') ? 'skipped' : 'passed' }
    })
    const diagnoses = [...failures.values()]
      .map((failure) => failure.diagnosis)
      .filter(({ id }, index, all) => all.findIndex((other) => other.id === id) === index)
    return { entry, file, seed, passed: failures.size === 0, checks, diagnoses, trials, sources }
  }
  if (syntaxError) {
    const failure: Failure = { symptom: { kind: 'syntax' }, diagnosis: diagnoseSyntax(syntaxError) }
    return verdictOf(new Map([['output', failure]]), [])
  }

  const finished = new AbortController()
  const { signal } = finished
  const cancel = (): void => finished.abort()
  setMaxListeners(0, signal)
  options.signal?.addEventListener('abort', cancel)

  const started: Array<Promise<unknown>> = []
  const play = (trial: Trial, expected: Promise<Buffer>): Promise<Played> => {
    const running = runTrial(trial, { entry, program, launcher, expected, signal, trace })
    started.push(Promise.allSettled([running, expected]))
    const played = Promise.all([running, expected]).then(([outcome, bytes]) => ({
      check: trial.check,
      outcome,
      expected: bytes,
    }))
    started.push(Promise.allSettled([played]))
    return played
  }
  const expectedOf = async (trial: Trial, index: number): Promise<Buffer> => {
    if (trial.check === 'errors') return Buffer.alloc(0)
    const key = `${entry.id} ${seed} ${index}`
    const output = references?.get(key) ?? (await referenceOutput(entry, trial, launcher, signal))
    references?.set(key, output)
    return output
  }

  /** The same failure on a tiny input, where there is one. */
  const smallest = async (failure: Failure, plain: Trial): Promise<Failure> => {
    if (failure.symptom.kind !== 'differs') return failure
    const attempts = smallCuts(plain.chunks).map((chunks) => {
      const trial: Trial = { ...plain, check: 'cuts', chunks }
      return play(trial, referenceOutput(entry, trial, launcher, signal))
    })
    // Part of an input may be no valid input. The reference then fails, and that attempt is dropped.
    const smaller = (await Promise.allSettled(attempts))
      .map(
        (attempt) =>
          attempt.status === 'fulfilled' && assess(exercise, 'cuts', attempt.value, sources),
      )
      .find(
        (found) =>
          found && found.symptom.kind === 'differs' && found.diagnosis.id === failure.diagnosis.id,
      )
    return smaller || failure
  }

  try {
    const [plain, ...others] = exercise.trials(seed) as [Trial, ...Trial[]]
    const plainExpected = expectedOf(plain, 0)
    const plainPlayed = play(plain, plainExpected)
    const othersPlayed = others.map((trial, index) =>
      play(trial, trial.check === 'cuts' ? plainExpected : expectedOf(trial, index + 1)),
    )

    const first = await plainPlayed
    const wrongOutput = assess(exercise, 'output', first, sources)
    if (wrongOutput) return verdictOf(new Map([['output', wrongOutput]]), [first])

    const trials = [first, ...(await Promise.all(othersPlayed))]
    const failures = new Map<CheckName, Failure>()
    for (const check of exercise.checks.slice(1)) {
      const failure = trials.map((played) => assess(exercise, check, played, sources)).find(Boolean)
      if (failure) failures.set(check, check === 'cuts' ? await smallest(failure, plain) : failure)
    }
    return verdictOf(failures, trials)
  } finally {
    options.signal?.removeEventListener('abort', cancel)
    cancel()
    await Promise.all(started)
    options.signal?.throwIfAborted()
  }
}
