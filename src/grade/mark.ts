// Judges one submission, and keeps only what the reports need.
import { sep } from 'node:path'
import { BrokenPack } from '../course/broken'
import { makeTempFolder, removeTempFolder } from '../judge/cleanup'
import { judge } from '../judge/judge'
import { Launcher } from '../judge/launcher'
import type { Verdict } from '../judge/verdict'
import { renderVerdict, verdictJson } from '../report/verdict'
import { type Copy, copyWork } from './copy'
import type { Handed } from './learners'
import type { Notice } from './notice'
import { isInside } from './permissions'
import { plainText } from './plain-text'
import { isUntouched, readSource } from './source'
import type { Submission } from './submissions'
import { confinedSurroundings } from './surroundings'

export interface Mark {
  learner: string
  name: string
  exercise: string
  passed: boolean
  seed: number
  /** The file that the mark is for, from the graded folder. */
  file: string
  /** The same, from the learner's own folder. */
  ownFile: string
  /** The learner's other files for this exercise. */
  otherFiles: string[]
  checks: Array<{ name: string; passed: boolean }>
  diagnoses: Array<{ id: string; message: string; file?: string }>
  /** The file is still the workspace's starter, so there was nothing to judge. */
  untouched?: true
  /** Why the file could not be judged. */
  problem?: Notice
  /** It failed by doing something that `verify` allows, and `grade` does not. */
  wasStopped?: boolean
  /** What `verify` would have shown. */
  report?: string
}

export interface Marking {
  seed: number
  references: Map<string, Buffer>
  keepsReports: boolean
}

const JUDGE_FAILED = 'grade.notice.judge-failed'
const BROKEN_PACK = 'grade.notice.broken-pack'

/** The workshop or a pack is to blame for this mark, not the learner. */
export function judgeFailed({ problem }: Mark): boolean {
  return problem?.key === JUDGE_FAILED || problem?.key === BROKEN_PACK
}

function wasStopped({ passed, trials }: Verdict): boolean {
  const isRefusal = /ERR_ACCESS_DENIED|Access to this API has been restricted/
  return (
    !passed &&
    trials.some(({ outcome: { recording, log } }) =>
      isRefusal.test(`${recording.crash?.code} ${log}`),
    )
  )
}

/** The verdict in terms of the learner's own files, since the copy is about to go. */
function resultOf(verdict: Verdict, file: Handed, copy: Copy, keepsReport: boolean): Partial<Mark> {
  // Files are compiled before any permission applies.
  if (Object.keys(verdict.sources).some((path) => !isInside(path, copy.work)))
    return { problem: { key: 'grade.notice.imports-outside', values: { file: file.shown } } }

  const relative = (text: string): string => text.replaceAll(copy.work + sep, '')
  const json = verdictJson(verdict) as Pick<Mark, 'diagnoses'>
  const diagnoses = json.diagnoses.map((diagnosis) => {
    const original = copy.originals.get(diagnosis.file ?? '')
    const place = original && { file: original.isUnpacked ? original.shown : original.path }
    return { ...diagnosis, message: relative(diagnosis.message), ...place }
  })
  const report = keepsReport
    ? relative(plainText(() => renderVerdict(verdict, file.own)))
    : undefined
  return { ...json, diagnoses, report, wasStopped: wasStopped(verdict) }
}

async function markFile(
  { by, entry, files }: Submission,
  file: Handed,
  { seed, references, keepsReports }: Marking,
  signal?: AbortSignal,
): Promise<Mark> {
  const blank = {
    learner: by.learner,
    name: by.name,
    exercise: entry.id,
    passed: false,
    seed,
    checks: [],
    diagnoses: [],
    file: file.shown,
    ownFile: file.own,
    otherFiles: files.filter((other) => other !== file).map(({ shown }) => shown),
  }
  const source = readSource(file.path, file.shown)
  if (typeof source !== 'string') return { ...blank, problem: source }
  if (isUntouched(file, entry)) return { ...blank, untouched: true }

  const folder = makeTempFolder()
  try {
    const copy = copyWork(by, file, folder)
    const launcher = new Launcher(confinedSurroundings(copy, file, entry))
    const verdict = await judge(copy.entry, entry, {
      seed,
      launcher,
      references,
      signal,
      thrifty: true,
    })
    return { ...blank, ...resultOf(verdict, file, copy, keepsReports) }
  } catch (error) {
    signal?.throwIfAborted()
    const problem: Notice =
      error instanceof BrokenPack
        ? { key: BROKEN_PACK, values: { ...error.values, file: file.shown } }
        : { key: JUDGE_FAILED, values: { file: file.shown, reason: (error as Error).message } }
    return { ...blank, problem }
  } finally {
    removeTempFolder(folder)
  }
}

/** Of several files for one exercise, the first that passes counts, or else the first judged. */
export async function markSubmission(
  submission: Submission,
  marking: Marking,
  signal?: AbortSignal,
): Promise<Mark> {
  const marks: Mark[] = []
  for (const file of submission.files) {
    const mark = await markFile(submission, file, marking, signal)
    if (mark.passed) return mark
    marks.push(mark)
  }
  const judged = marks.find(({ checks }) => checks.length > 0)
  const refused = marks.find(({ problem }) => problem)
  return (marks.find(judgeFailed) ?? judged ?? refused ?? marks[0]) as Mark
}
