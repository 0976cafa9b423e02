// Divides the run's time among the stages. A call's time does not include the timed calls inside it.
import { performance } from 'node:perf_hooks'
import { isKeepingEvents } from '../picture/timeline'

/** While events are kept, that is most of what a call shorter than this spends its time on. */
const SHORT_MS = 0.2

export const now = performance.now.bind(performance)
const idleTime = (): number => performance.nodeTiming.idleTime

/** The time of the timed calls that the innermost one has made. */
let nested = 0
/** For each call that is being timed: when it began, and `nested` of the one around it. */
const calls: number[] = []
/** The time that all stages have kept the processor for. */
let worked = 0
/** The time in which quick streams ran untimed, and how much of it they were guessed to have had. */
const untimed = { total: 0, until: 0, guessed: 0 }

export class Stopwatch {
  total = 0
  /** Node's own streams hold things up only while the process has nothing else to do. */
  isNodes = false
  /** Where a wait that is being timed began. */
  private since: number | undefined = undefined

  startCall(): void {
    calls.push(now(), nested)
    nested = 0
  }

  endCall(): void {
    const outer = calls.pop() as number
    const took = now() - (calls.pop() as number)
    if (took - nested > SHORT_MS || !isKeepingEvents()) this.add(took - nested)
    nested = outer + took
  }

  guess(time: number): void {
    this.add(time)
    untimed.guessed += time
  }

  startWait(): void {
    this.since ??= this.reading()
  }

  endWait(): void {
    if (this.since !== undefined) this.total += Math.max(0, this.reading() - this.since)
    this.since = undefined
  }

  private add(time: number): void {
    this.total += time
    worked += time
    nested += time
  }

  private reading(): number {
    return this.isNodes ? idleTime() : now() - worked
  }
}

/** The time in the stages and at rest. Most of the rest of a quick stream's time is the probe's. */
export function timeAccounted(): number {
  return worked + idleTime()
}

export function noteUntimed(since: number): void {
  const time = now()
  untimed.total += time - Math.max(since, untimed.until)
  untimed.until = time
}

/** The time that code is known to have run for outside every stage. */
export function timeElsewhere(): number {
  return Math.max(0, now() - idleTime() - (worked - untimed.guessed) - untimed.total)
}
