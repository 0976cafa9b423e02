import { readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { writeAtomically } from './atomic'
import { withLock } from './lock'
import { emptyProgress, type Progress, parseProgress } from './progress'

export type StoreProblem =
  | { kind: 'damaged'; file: string; copy: string }
  | { kind: 'newer'; file: string }
  | { kind: 'unreadable' | 'unwritable'; file: string; reason: string }

/** The learner's progress on disk. Trouble with it goes to `onProblem` and never stops a command. */
export class ProgressStore {
  private readonly file: string

  constructor(
    readonly folder: string,
    private readonly onProblem: (problem: StoreProblem) => void,
  ) {
    this.file = join(folder, 'progress.json')
  }

  read(): Progress {
    try {
      let found = this.parse()
      if (found === 'damaged') found = withLock(this.folder, () => this.readLocked())
      if (found !== 'newer') return found
      this.onProblem({ kind: 'newer', file: this.file })
    } catch (error) {
      this.report('unreadable', error)
    }
    return emptyProgress()
  }

  /** Applies `change` to the latest progress and saves it. False if it could not be saved. */
  update(change: (progress: Progress) => void): boolean {
    try {
      return withLock(this.folder, () => {
        const progress = this.readLocked()
        if (progress === 'newer') {
          this.onProblem({ kind: 'newer', file: this.file })
          return false
        }
        const before = JSON.stringify(progress)
        change(progress)
        if (JSON.stringify(progress) !== before)
          writeAtomically(this.file, `${JSON.stringify(progress, null, 2)}\n`)
        return true
      })
    } catch (error) {
      this.report('unwritable', error)
      return false
    }
  }

  private parse(): ReturnType<typeof parseProgress> {
    try {
      return parseProgress(readFileSync(this.file, 'utf8'))
    } catch (error) {
      if (!['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error
      return emptyProgress()
    }
  }

  private readLocked(): Progress | 'newer' {
    const found = this.parse()
    if (found !== 'damaged') return found
    const copy = join(this.folder, `progress.damaged-${Date.now()}.json`)
    renameSync(this.file, copy)
    this.onProblem({ kind: 'damaged', file: this.file, copy })
    return emptyProgress()
  }

  private report(kind: 'unreadable' | 'unwritable', error: unknown): void {
    const { code } = error as NodeJS.ErrnoException
    if (!code) throw error // not from the file system, so a bug
    this.onProblem({ kind, file: this.file, reason: code })
  }
}
