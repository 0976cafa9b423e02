import { renameSync, rmSync, writeFileSync } from 'node:fs'

export function pauseSync(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)
}

/** Afterwards the file holds its old text or all of the new, even if the process is killed. Needs the lock. */
export function writeAtomically(file: string, text: string, mode = 0o666): void {
  const temporary = `${file}.tmp`
  try {
    writeFileSync(temporary, text, { flush: true, mode })
    rename(temporary, file)
  } finally {
    rmSync(temporary, { force: true })
  }
}

/** Windows refuses to replace a file while a reader or a virus scanner has it open. */
function rename(from: string, to: string): void {
  for (let triesLeft = process.platform === 'win32' ? 40 : 0; ; triesLeft--) {
    try {
      renameSync(from, to)
      return
    } catch (error) {
      if (triesLeft === 0) throw error
      pauseSync(25)
    }
  }
}
