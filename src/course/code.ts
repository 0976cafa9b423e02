// An exercise's own code and its reference solution, ready to run.
import { existsSync } from 'node:fs'
import { relative } from 'node:path'
import type { ExerciseRule } from '../author/diagnoses'
import type { Program } from '../engine/load/program'
import type { Exercise, ExerciseCode, Trial } from '../engine/trial/exercise'
import { defaultExportOf, runExerciseCode } from '../engine/trial/exercise-code'
import { packageFile } from '../package-files'
import { blamePack } from './broken'
import { diagnosesFile, exerciseFile, solutionFile } from './files'
import type { Entry } from './pack'
import { readPrebuilt, relocate } from './prebuilt'

type Part = 'exercise' | 'reference' | 'diagnoses'

export function compilePart(entry: Entry, part: Part): Program {
  const {
    prepareProgram,
  }: typeof import('../engine/load/prepare') = require('../engine/load/prepare')
  const {
    compileToScript,
  }: typeof import('../engine/load/compile') = require('../engine/load/compile')
  const { program, syntaxError } =
    part === 'reference'
      ? prepareProgram(solutionFile(entry))
      : prepareProgram((part === 'exercise' ? exerciseFile : diagnosesFile)(entry), compileToScript)
  if (!syntaxError) return program
  const { file, line, message } = syntaxError
  throw new SyntaxError(`${relative(entry.pack.root, file)}:${line}: ${message}`)
}

/** Remembers what `make` gives for each exercise. What it throws is put down to the pack. */
function perEntry<T>(make: (entry: Entry) => T): (entry: Entry) => T {
  const made = new WeakMap<Entry, T>()
  return (entry) => {
    try {
      if (!made.has(entry)) made.set(entry, make(entry))
      return made.get(entry) as T
    } catch (error) {
      throw blamePack(entry, error)
    }
  }
}

function programOf(entry: Entry, part: Part): Program {
  const prebuilt = readPrebuilt(entry)?.[part]
  return prebuilt ? relocate(prebuilt, (path) => packageFile(path)) : compilePart(entry, part)
}

export const referenceProgram = perEntry((entry): Program => programOf(entry, 'reference'))

export const exerciseCode = perEntry(
  (entry): ExerciseCode => ({ ...programOf(entry, 'exercise'), workshop: packageFile() }),
)

export const loadExercise = perEntry((entry): Exercise => runExerciseCode(exerciseCode(entry)))

/** The rules in an exercise's diagnoses file, if it has one. */
export const loadRules = perEntry((entry): ExerciseRule[] => {
  if (!readPrebuilt(entry)?.diagnoses && !existsSync(diagnosesFile(entry))) return []
  const rules = defaultExportOf({ ...programOf(entry, 'diagnoses'), workshop: packageFile() })
  const isRule = (rule: ExerciseRule): boolean =>
    typeof rule?.id === 'string' && Array.isArray(rule.outranks) && typeof rule.find === 'function'
  if (Array.isArray(rules) && rules.every(isRule)) return rules
  const file = relative(entry.pack.root, diagnosesFile(entry))
  throw new TypeError(
    `${file} must export defineDiagnoses([{ id, cause, outranks, find }]) by default`,
  )
})

/** The plain trial comes first. */
export function trialsOf(entry: Entry, seed: number): [Trial, ...Trial[]] {
  try {
    return loadExercise(entry).trials(seed) as [Trial, ...Trial[]]
  } catch (error) {
    throw blamePack(entry, error)
  }
}
