// Writes the guide into a folder without harming anything else in it.
import { createHash } from 'node:crypto'
import { existsSync, lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

/** The fingerprints of the files last written, one a line. They tell our files from the user's. */
const RECORD = '.stream-quest-guide'

function fingerprint(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex')
}

/** The paths that writing `files` would destroy: those that are not ours, or were edited since. */
export function filesInTheWay(folder: string, files: Map<string, string>): string[] {
  const record = join(folder, RECORD)
  const ours = new Set(existsSync(record) ? readFileSync(record, 'utf8').split('\n') : [])
  for (const content of files.values()) ours.add(fingerprint(content))
  return [...files.keys()]
    .map((name) => join(folder, name))
    .filter((path) => {
      const found = lstatSync(path, { throwIfNoEntry: false })
      return found && !(found.isFile() && ours.has(fingerprint(readFileSync(path))))
    })
}

export function writeGuide(folder: string, files: Map<string, string>): void {
  mkdirSync(folder, { recursive: true })
  for (const [name, content] of files) writeFileSync(join(folder, name), content)
  writeFileSync(join(folder, RECORD), [...files.values()].map(fingerprint).join('\n'))
}
