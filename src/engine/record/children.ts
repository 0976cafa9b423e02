// A child process is no stream, but it has three, and what goes into one comes out of the others.
import { connect } from './edges'
import { events } from './events'
import { patch } from './patch'
import { trackedAs } from './tracked'

/** `prototype` is ChildProcess's, which is not loaded until the program needs it. */
export function watchChildren(prototype: object): void {
  patch(prototype, 'spawn', (spawn, [given], child) => {
    const options = { ...given }
    events.spawn.publish(child, options)
    const result = spawn(options)
    for (const name of ['stdin', 'stdout', 'stderr'])
      Object.assign(trackedAs(child[name])?.facts ?? {}, { name: `child.${name}` })
    for (const output of [child.stdout, child.stderr])
      connect(trackedAs(child.stdin), trackedAs(output), 'process')
    return result
  })
  patch(prototype, 'kill', (kill, args, child) => {
    events.kill.publish(child)
    return kill(...args)
  })
}
