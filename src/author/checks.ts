import { CHECKS, type CheckName, type Exercise, LAWS } from '../engine/trial/exercise'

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
export function checkExceptions(except: Exercise['except'] = {}): void {
  for (const [law, reason] of Object.entries(except)) {
    if (!LAWS.some((name) => name === law))
      throw new TypeError(`There is no law '${law}'. There are: ${LAWS.join(', ')}`)
    if (typeof reason !== 'string' || !reason.trim())
      throw new TypeError(`The exception from '${law}' needs a reason`)
  }
}
