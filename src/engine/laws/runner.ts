// Turns the laws into an exercise's trials and checks.
import { CHECKS, type CheckName, type Trial } from '../trial/exercise'
import type { Law, LawContext, LawSubject, LawTest } from './law'
import { type Exceptions, LAWS } from './list'

/** The tests of every law that `subject` is held to, beginning with those of the laws in `first`. */
export function testsOf(subject: LawSubject, first: Law[] = []): LawTest[] {
  return [...new Set([...first, ...LAWS])].flatMap((law) =>
    subject.except[law.name] ? [] : law.tests(subject),
  )
}

/** Runs tests that share a process. */
export async function runInTurn(tests: LawTest[], context: LawContext): Promise<void> {
  for (const { run } of tests) if (!context.isOver) await run?.(context)
}

/** The trials of those tests that play the plain trial again on other chunks. */
export function replaysOf({ drive }: Trial, tests: LawTest[]): Trial[] {
  return tests.flatMap(({ check, chunks }) => (chunks ? [{ check, chunks, drive }] : []))
}

/** For each check, the part of a spec that it cannot do without, and whether the spec has that. */
export type Needs = Record<Exclude<CheckName, 'output'>, [part: string, isThere: boolean]>

/** The checks in the order that they are reported. Throws for one that could never fail. */
export function listChecks(asked: Array<CheckName | false>, needs: Needs): CheckName[] {
  for (const check of asked) {
    if (!check || check === 'output') continue
    if (!Object.hasOwn(needs, check))
      throw new TypeError(
        `There is no check '${check}'. There are: ${Object.keys(needs).join(', ')}`,
      )
    const [part, isThere] = needs[check]
    if (!isThere) throw new TypeError(`The check '${check}' needs ${part}`)
  }
  return CHECKS.filter((check) => check === 'output' || asked.includes(check))
}

/** Throws unless each exception names a law and gives a reason. */
export function checkExceptions(except: Exceptions = {}): void {
  const names: string[] = LAWS.map(({ name }) => name)
  for (const [law, reason] of Object.entries(except)) {
    if (!names.includes(law))
      throw new TypeError(`There is no law '${law}'. There are: ${names.join(', ')}`)
    if (typeof reason !== 'string' || !reason.trim())
      throw new TypeError(`The exception from '${law}' needs a reason`)
  }
}
