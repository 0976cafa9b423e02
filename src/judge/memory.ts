import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { promisify } from 'node:util'

/** A process's resident memory in MB. */
export async function residentMegabytes(pid: number): Promise<number> {
  try {
    return (await residentKilobytes(pid)) / 1024
  } catch {
    return 0 // it has just exited
  }
}

async function residentKilobytes(pid: number): Promise<number> {
  if (process.platform === 'linux') {
    return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0)
  }
  const run = promisify(execFile)
  if (process.platform !== 'win32')
    return Number((await run('ps', ['-o', 'rss=', '-p', String(pid)])).stdout)
  const { stdout } = await run('tasklist', ['/fi', `PID eq ${pid}`, '/fo', 'csv', '/nh'], {
    windowsHide: true,
  })
  return Number(stdout.split('","')[4]?.replace(/\D/g, '') ?? 0)
}
