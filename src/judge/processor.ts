import { readFileSync } from 'node:fs'

/** The milliseconds for which a process has run, and has waited for its turn. Only Linux tells. */
export function processorTimes(pid: number): { running: number; queued: number } | undefined {
  if (process.platform !== 'linux') return undefined
  try {
    const [running = 0, queued = 0] = readFileSync(`/proc/${pid}/schedstat`, 'utf8').split(' ')
    return { running: Number(running) / 1e6, queued: Number(queued) / 1e6 }
  } catch {
    return undefined // it has exited, or this kernel keeps no such figures
  }
}
