import type { EventEmitter } from 'node:events'
import { formatValue } from '../values'

export function eventOf(stream: EventEmitter, name: string): Promise<void> {
  // Node would report a rejection with something other than an Error in words of its own.
  const asError = (value: unknown): Error =>
    value instanceof Error ? value : new Error(formatValue(value))
  return new Promise((resolve, reject) => {
    stream.on(name, () => resolve()).on('error', (value) => reject(asError(value)))
  })
}
