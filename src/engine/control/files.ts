import fs from 'node:fs'
import { Writable } from 'node:stream'
import { learnerLine } from '../record/stack'
import { type Loose, wrap } from '../record/wrap'
import { note } from './channel'
import { letStdinBlock } from './stdin'

const isStdin = (file: unknown): boolean =>
  file === 0 || file === '/dev/stdin' || file === '/dev/fd/0'
const isStdout = (file: unknown): boolean =>
  file === 1 || file === '/dev/stdout' || file === '/dev/fd/1'

const promiseWatchers: Array<(promises: object) => void> = []

/** fs/promises is slow to load, so it is watched only once something asks for it. */
export function watchFilePromises(): void {
  const load = Object.getOwnPropertyDescriptor(fs, 'promises')?.get
  Object.defineProperty(fs, 'promises', {
    get() {
      const promises = load?.call(fs)
      for (const watch of promiseWatchers.splice(0)) watch(promises)
      return promises
    },
  })
}

function writerToStdout(): Writable {
  const writer = new Writable({
    write: (chunk, _encoding, done) => void process.stdout.write(chunk, done),
  })
  // A failure is this stream's to report.
  process.stdout.on('error', (error) => writer.destroy(error))
  return writer
}

/** Makes /dev/stdin and its kin work as in a shell. A child's stdio are sockets, which cannot be opened. */
export function emulateStdioFiles(): void {
  const readAll = (read: (...args: unknown[]) => unknown, [file, ...rest]: unknown[]): unknown => {
    if (!isStdin(file)) return read(file, ...rest)
    note({ kind: 'reads-all-stdin', place: learnerLine() })
    letStdinBlock()
    return read(0, ...rest)
  }
  wrap(fs, 'readFileSync', readAll)
  wrap(fs, 'readFile', readAll)
  for (const name of ['readSync', 'read']) {
    wrap(fs, name, (read, args) => {
      if (args[0] !== 0) return read(...args)
      note({ kind: 'reads-stdin-itself' })
      letStdinBlock()
      return read(...args)
    })
  }
  promiseWatchers.push((promises) =>
    wrap(promises, 'readFile', async (read, [file, options]) =>
      isStdin(file) ? fs.readFileSync(0, options) : read(file, options),
    ),
  )
  wrap(fs, 'createReadStream', (create, [file, options]) => {
    if (!isStdin(options?.fd ?? file)) return create(file, options)
    const encoding = typeof options === 'string' ? options : options?.encoding
    return encoding ? process.stdin.setEncoding(encoding) : process.stdin
  })
  wrap(fs, 'createWriteStream', (create, [file, options]) =>
    isStdout(options?.fd ?? file) ? writerToStdout() : create(file, options),
  )
}

let bytesRead = 0

/** How much of the watched file has been read. */
export function fileBytesRead(): number {
  return bytesRead
}

/** The system gives out the lowest free descriptor, so a trial's files lie below this. */
const LAST_DESCRIPTOR = 128

/** How many times `path` is open, by whatever means. */
export function timesOpen(path: string): number {
  const file = fs.statSync(path, { bigint: true, throwIfNoEntry: false })
  const isThatFile = (fd: number): boolean => {
    try {
      const open = fs.fstatSync(fd, { bigint: true })
      return open.isFile() && open.ino === file?.ino
    } catch {
      return false // it is not open
    }
  }
  return [...Array(LAST_DESCRIPTOR).keys()].filter(isThatFile).length
}

/** Counts what is read of `path`, and notes when all of it is read in one call. */
export function watchFile(path: string): void {
  const watched = fs.statSync(path)
  const check = (content: unknown): void => {
    const length = typeof content === 'number' ? content : (content as Loose)?.length
    if (length === watched.size) note({ kind: 'reads-whole-file', place: learnerLine() })
  }
  const checked = <T>(result: T): T => {
    check(result)
    return result
  }
  const wrapAsync = (target: object, name: string): void =>
    wrap(target, name, (read, args) => read(...args).then(checked))

  const count = (fd: number, bytes = 0): number => {
    if (bytes > 0 && fs.fstatSync(fd).ino === watched.ino) bytesRead += bytes
    return bytes
  }

  wrap(fs, 'read', (read, args) => {
    const callback = args.at(-1)
    if (typeof callback !== 'function') return read(...args)
    return read(...args.slice(0, -1), (error: unknown, bytes: number, buffer: unknown) =>
      callback(error, checked(count(args[0], bytes)), buffer),
    )
  })
  wrap(fs, 'readFileSync', (read, args) => checked(read(...args)))
  wrap(fs, 'readSync', (read, args) => checked(count(args[0], read(...args))))
  wrap(fs, 'readFile', (read, args) => {
    const callback = args.at(-1)
    if (typeof callback !== 'function') return read(...args)
    return read(...args.slice(0, -1), (error: unknown, data: unknown) =>
      callback(error, checked(data)),
    )
  })
  promiseWatchers.push((promises) => {
    wrapAsync(promises, 'readFile')
    wrap(promises, 'open', async (open, args) => {
      const handle = await open(...args)
      wrapAsync(handle, 'readFile')
      wrap(handle, 'read', async (read, args) => {
        const result = await read(...args)
        count(handle.fd, result.bytesRead)
        return result
      })
      return handle
    })
  })
}
