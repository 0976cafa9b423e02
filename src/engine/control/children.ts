import type { ChildProcess } from 'node:child_process'
import { factsOf } from '../record/streams'
import { wrap } from '../record/wrap'
import { note } from './channel'

/** The processes that the solution has started. */
export const children: ChildProcess[] = []

let watching = false

/** Keeps the solution's own children in its process group, so that they are stopped with it. */
export function watchChildren(childProcess: typeof import('node:child_process')): void {
  if (watching) return
  watching = true
  wrap(childProcess.ChildProcess.prototype, 'spawn', (spawn, [options], child) => {
    children.push(child)
    note({ kind: 'reads-stdin-itself' }) // the child may inherit it
    const result = spawn({ ...options, detached: false })
    for (const name of ['stdin', 'stdout', 'stderr'])
      Object.assign(factsOf(child[name]) ?? {}, { name: `child.${name}` })
    return result
  })
}
