import type { Bench } from '../../trial/exercise'
import { answer, isAtOnce, type Pace } from './pace'

export type Callback<T = void> = (error?: Error | null, result?: T) => void

/** The calls to a fake async service. They finish by themselves, or when the scenario says. */
export class Jobs {
  /** The calls that have not finished, oldest first. Calling one finishes it. */
  readonly running: Array<(error?: Error) => void> = []
  started = 0
  /** While true, calls finish only by hand. */
  held = false
  pace: Pace = 'steady'
  /** Fail the call with this index. */
  failAt: { index: number; error: Error } | undefined

  /** More than `limit` calls at once ends the trial. */
  constructor(
    private readonly bench: Bench,
    readonly name: string,
    private readonly limit = Infinity,
  ) {}

  /**
   * Answers through `callback` if there is one, and through the returned promise otherwise. That
   * takes `turns` of the event loop: by default, long enough for a source to give its next chunk.
   */
  start<T>(result: T, callback?: Callback<T>, turns = 3): Promise<T> {
    const { name, limit } = this
    if (this.running.length >= limit) this.bench.stop('too-many-at-once', { name, count: limit })
    const planned = this.failAt?.index === this.started ? this.failAt.error : undefined
    this.started++

    return new Promise((resolve, reject) => {
      const finish = (error = planned): void => {
        if (!this.running.includes(finish)) return
        this.running.splice(this.running.indexOf(finish), 1)
        if (typeof callback !== 'function') error ? reject(error) : resolve(result)
        else if (error) callback(error)
        else if (result === undefined) callback()
        else callback(null, result)
      }
      this.running.push(finish)
      if (!this.held)
        answer(this.bench, this.pace, () => finish(), isAtOnce(this.pace, this.started) ? 0 : turns)
    })
  }

  /** Finishes the calls that were held, and holds no more. */
  release(): void {
    this.held = false
    for (const finish of [...this.running]) finish()
  }

  /** Whether a call is running, or comes before the solution can do no more. */
  called(): Promise<boolean> {
    return this.bench.until(() => this.running.length > 0)
  }
}
