import type { ChildProcess } from 'node:child_process'
import { events } from '../record/events'
import { note } from '../record/notes'

/** The processes that the solution has started. */
export const children: ChildProcess[] = []

/** Keeps the solution's own children in its process group, so that they are stopped with it. */
export function keepChildren(): void {
  events.spawn.subscribe((child, options) => {
    children.push(child)
    options.detached = false
    note({ kind: 'reads-stdin-itself' }) // the child may inherit it
  })
}
