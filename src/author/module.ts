import type { CheckName, Exercise, Scenario, Trial } from '../engine/trial/exercise'
import { createRandom, type Random } from '../engine/trial/random'
import { checkExceptions, listChecks } from './checks'
import { cutAwkwardly } from './cuts'
import { expectTimersStopped } from './failure'
import { anyValue, besideOthers, type Hearing, sameInAnyCompany } from './laws'
import type { Subject } from './rig'
import { longWithStalls } from './stalls'

export interface ModuleSpec extends Pick<Exercise, 'needsFlush' | 'except'> {
  /** `live` and `uses`, if `output` makes them. The others follow from the rest of the spec. */
  checks?: CheckName[]
  /** Byte input, which reaches the `output` scenario as `bench.chunks`. `cuts` runs that again. */
  chunks?(random: Random): Array<string | Buffer>
  /** The plain scenario. It also makes the `live` and `uses` checks. */
  output: Scenario
  /** How the laws call the function. */
  subject?: Subject
  /** A scenario of your own with a slow consumer, or slow work. The laws add theirs. */
  slow?: Scenario
  /** One scenario for each thing that can fail. */
  errors?: Scenario[]
}

const NEED_A_SUBJECT = ['independent', 'whole', 'bounded', 'any-pace'] as const

/** Each scenario with its check, the plain one first. Several `errors` come together, then apart. */
function scenariosOf(spec: ModuleSpec): Array<[CheckName, Scenario]> {
  const { output, subject, slow, errors = [], except = {} } = spec
  const unheld = NEED_A_SUBJECT.filter((law) => !subject && !except[law])
  if (unheld.length > 0)
    throw new TypeError(`The laws need a subject, or a reason in except for: ${unheld.join(', ')}`)

  const law = (applies: boolean, trial: (hearing: Hearing) => Promise<void>): Scenario[] =>
    applies && subject ? [(solution, bench) => trial({ subject, except, solution, bench })] : []
  const inTurn = (check: CheckName, steps: Scenario[]): Array<[CheckName, Scenario]> => {
    const scenario: Scenario = async (solution, bench) => {
      for (const step of steps) await step(solution, bench)
    }
    return steps.length > 0 ? [[check, scenario]] : []
  }
  const long = law(!except.whole || !except.bounded, longWithStalls)
  const isSlow = !except.bounded
  const stopped: Scenario[] = except['failure-stops']
    ? []
    : [(_, bench) => expectTimersStopped(bench)]
  const inCompany = errors
    .slice(0, 1)
    .flatMap((first) => law(!except.independent, (hearing) => besideOthers(hearing, first)))
  const failures = [...errors, ...inCompany].map((scenario) => [scenario, ...stopped])
  return [
    ['output', output],
    ...inTurn('slow', [...(slow ? [slow] : []), ...(isSlow ? long : [])]),
    ...inTurn('errors', failures.flat()),
    ...(failures.length > 1 ? failures.flatMap((steps) => inTurn('errors', steps)) : []),
    ...inTurn('laws', [
      ...law(true, sameInAnyCompany),
      ...(isSlow ? [] : long),
      ...law(true, anyValue),
    ]),
  ]
}

/** An exercise whose solution exports one function. */
export function moduleExercise(spec: ModuleSpec): Exercise {
  const { checks = [], chunks, except, needsFlush } = spec
  checkExceptions(except)
  const scenarios = scenariosOf(spec)
  const has = (check: CheckName): boolean => scenarios.some(([name]) => name === check)
  const isCut = !!chunks && !except?.['any-cut']

  const trials = (seed: number): Trial[] => {
    const random = createRandom(seed)
    const plain = (chunks?.(random) ?? []).map((chunk) => Buffer.from(chunk))
    const trial = (check: CheckName, index: number, chunks: Buffer[]): Trial => ({
      check,
      chunks,
      async drive(stage, given) {
        for (const bytes of given) stage.show({ label: 'chunk', bytes })
        const run = stage.startScenario(index, seed, given)
        run.endInput()
        await run.finish()
      },
    })
    const all = scenarios.map(([check], index) => trial(check, index, index === 0 ? plain : []))
    if (isCut) all.splice(1, 0, trial('cuts', 0, cutAwkwardly(Buffer.concat(plain), random)))
    const [together, ...parts] = all.filter(({ check }) => check === 'errors')
    if (together && parts.length > 0) together.parts = parts
    return all.filter((one) => !parts.includes(one))
  }
  const listed = listChecks([...checks, isCut && 'cuts', ...scenarios.map(([check]) => check)], {
    cuts: ['chunks()', isCut],
    live: ['output()', true],
    slow: ['slow() or a subject', has('slow')],
    long: ['a program exercise', false],
    errors: ['a scenario in errors', has('errors')],
    uses: ['output()', true],
    laws: ['a subject', has('laws')],
  })
  const played = scenarios.map(([, scenario]) => scenario)
  return { kind: 'module', checks: listed, trials, scenarios: played, needsFlush, except }
}
