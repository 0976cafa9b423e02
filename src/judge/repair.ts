// In a program to repair, finding the cause is the exercise. So it is withheld until the learner has
// tried something. An attempt that misses is owed the reason, and gets the usual report.
import { type Entry, plantedFault } from '../course/pack'
import { sourceFor } from '../course/sources'
import { Code, enclosing, type Node } from '../engine/diagnose/code'
import { named } from '../engine/diagnose/diagnosis'
import { compile } from '../engine/load/compile'
import type { Program } from '../engine/load/program'
import type { Verdict } from './verdict'

const LOGGER = /^(console\.\w+|process\.stderr\.write)$/

/** The program without its comments, layout, types, imports and logging. */
function essenceOf(program: Program): string {
  const code = new Code(program)
  const isAside = ({ type, expression }: Node): boolean =>
    /^(ImportDeclaration|EmptyStatement)$/.test(type) ||
    (type === 'ExpressionStatement' &&
      !!expression?.callee &&
      LOGGER.test(code.text(expression.callee)))
  return code.nodes
    .filter((node) => !isAside(node) && !enclosing(node, isAside))
    .map(({ type, name, operator, async, value }) =>
      [type, name, operator, async, type === 'Literal' && value].join(),
    )
    .join('\n')
}

function isAttempted(entry: Entry, program: Program): boolean {
  const starter = compile(sourceFor(entry, 'starter', program.entry), program.entry)
  if ('problem' in starter) return true
  const files = { [program.entry]: { ...starter.file, links: {}, requires: [] } }
  return essenceOf(program) !== essenceOf({ entry: program.entry, files })
}

/** The verdict with only its symptoms, if it is on the starter's own fault and nothing was tried. */
export function withholdCause(verdict: Verdict, program: Program): Verdict {
  const {
    entry,
    checks,
    diagnoses: [cause],
  } = verdict
  // A pack's own diagnosis has the pack's name before it.
  const isPlanted = cause && cause.id.split('/').at(-1) === plantedFault(entry)
  if (!isPlanted || isAttempted(entry, program)) return verdict
  const diagnosis = named('not-repaired')
  return {
    ...verdict,
    checks: checks.map((check) =>
      check.status === 'failed' ? { ...check, failure: { ...check.failure, diagnosis } } : check,
    ),
    diagnoses: [diagnosis],
    withheld: cause,
  }
}
