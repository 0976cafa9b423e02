// An exercise's own code and its reference solution, ready to run.
import { relative } from 'node:path'
import type { Program } from '../engine/load/program'
import type { Exercise, ExerciseCode, Trial } from '../engine/trial/exercise'
import { runExerciseCode } from '../engine/trial/exercise-code'
import { packageFile } from '../package-files'
import { blamePack } from './broken'
import { exerciseFile, solutionFile } from './files'
import type { Entry } from './pack'
import { readPrebuilt, relocate } from './prebuilt'

type Part = 'exercise' | 'reference'

export function compilePart(entry: Entry, part: Part): Program {
  const {
    prepareProgram,
  }: typeof import('../engine/load/prepare') = require('../engine/load/prepare')
  const {
    compileToScript,
  }: typeof import('../engine/load/compile') = require('../engine/load/compile')
  const { program, syntaxError } =
    part === 'exercise'
      ? prepareProgram(exerciseFile(entry), compileToScript)
      : prepareProgram(solutionFile(entry))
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

/** The plain trial comes first. */
export function trialsOf(entry: Entry, seed: number): [Trial, ...Trial[]] {
  try {
    return loadExercise(entry).trials(seed) as [Trial, ...Trial[]]
  } catch (error) {
    throw blamePack(entry, error)
  }
}
