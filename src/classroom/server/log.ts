import { createReadStream, existsSync } from 'node:fs'
import { type FileHandle, open } from 'node:fs/promises'
import { createInterface } from 'node:readline'
import { missingLineEnd, PRIVATE_FILE, parseStored, storedLine } from '../stored'
import { type ClassEvent, parseEvent } from './events'
import { Room } from './room'

/** Rebuilds a class from its log. `damaged` counts the lines that had to be skipped. */
export async function replay(file: string): Promise<{ room: Room; damaged: number }> {
  const room = new Room()
  let damaged = 0
  if (!existsSync(file)) return { room, damaged }
  for await (const line of createInterface({ input: createReadStream(file) })) {
    if (line === '') continue
    const event = parseEvent(parseStored(line, file))
    if (event) room.apply(event)
    else damaged++
  }
  return { room, damaged }
}

/** Only ever appended to. Events that arrive during one fsync share the next. */
export class ClassLog {
  private gathering?: { lines: string[]; written: Promise<void> }
  private idle: Promise<unknown> = Promise.resolve()

  constructor(
    private readonly handle: Pick<FileHandle, 'appendFile' | 'datasync' | 'close'>,
    private lineEnd = '',
  ) {}

  static async open(file: string): Promise<ClassLog> {
    const lineEnd = missingLineEnd(file)
    return new ClassLog(await open(file, 'a', PRIVATE_FILE), lineEnd)
  }

  /** Resolves once the events are on disk. */
  append(events: ClassEvent[]): Promise<void> {
    if (!this.gathering) {
      const lines: string[] = []
      const written = this.idle.then(() => this.write(lines))
      this.gathering = { lines, written }
      this.idle = Promise.allSettled([written]).then(() => undefined)
    }
    this.gathering.lines.push(...events.map(storedLine))
    return this.gathering.written
  }

  async close(): Promise<void> {
    await this.idle
    await this.handle.close()
  }

  private async write(lines: string[]): Promise<void> {
    this.gathering = undefined
    const text = this.lineEnd + lines.join('')
    this.lineEnd = '\n' // a full disk may take half a line
    await this.handle.appendFile(text)
    await this.handle.datasync()
    this.lineEnd = ''
  }
}
