// For the exercises in which a solution does by hand what `pipe` does.
import { type Bench, isCalledByStreams, type Sink } from 'stream-quest/author'

/** Calls `onWrite` before each `write` that the solution makes. */
function beforeWrite(target: Sink, onWrite: () => void): void {
  const write = target.write.bind(target) as (...args: unknown[]) => boolean
  target.write = (...args: unknown[]) => {
    onWrite()
    return write(...args)
  }
}

/** The `uses` check of exercises that forbid `pipe`: Node's own code must not be what writes. */
export function forbidPipe(bench: Bench, target: Sink): void {
  let reported = false
  beforeWrite(target, () => {
    if (reported || !isCalledByStreams(bench, __filename)) return
    reported = true
    bench.fail('used-pipe', {}, 'uses')
  })
}

/** Catches a solution that takes `false` for a refusal. `whole` is all that it has to write. */
export function forbidResending(bench: Bench, target: Sink, whole: string): void {
  const write = target.write.bind(target) as (...args: unknown[]) => boolean
  let written = ''
  let lastWhenFull: string | undefined
  target.write = (...args: unknown[]) => {
    const text = String(args[0])
    if (text === lastWhenFull && whole.startsWith(written) && !whole.startsWith(written + text))
      bench.stop('writes-again')
    written += text
    const hasRoom = write(...args)
    lastWhenFull = hasRoom ? undefined : text
    return hasRoom
  }
}

/**
 * The `slow` check for a solution that writes to a stalled sink. Lets the sink take one chunk each
 * time the solution has settled, and fails it if it writes between `false` and `drain`.
 */
export async function takeSlowly(
  bench: Bench,
  target: Sink,
  start: () => unknown,
  whileStalled?: () => void,
): Promise<void> {
  let ignored = 0
  beforeWrite(target, () => {
    if (target.writableNeedDrain) ignored++
  })
  const end = target.end.bind(target) as (...args: unknown[]) => Sink
  target.end = (...args: unknown[]) => {
    if (target.writableNeedDrain && typeof args[0] !== 'function' && args[0]) ignored++
    return end(...args)
  }
  const started = Promise.resolve(start())
  while (await bench.until(() => target.writableLength > 0)) {
    await bench.settle()
    if (ignored > 0) {
      bench.stop('writes-when-full', {
        count: ignored,
        buffered: target.writableLength,
        limit: target.writableHighWaterMark,
      })
    }
    whileStalled?.()
    target.step()
    if (target.writableEnded && target.writableLength === 0) break
  }
  target.unstall()
  await started
}
