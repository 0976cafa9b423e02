import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('..', import.meta.url))
export const BIN = join(ROOT, 'bin', 'stream-quest.js')

export const scratch = mkdtempSync(join(tmpdir(), 'quest-bench-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

// Extra certificates slow every start of Node, which would flatter the tool that withholds them.
const { NODE_EXTRA_CA_CERTS, NODE_OPTIONS, ...inherited } = process.env
export const env = {
  ...inherited,
  HOME: scratch,
  STREAM_QUEST_HOME: join(scratch, 'home'),
  LC_ALL: 'C',
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1]
}

export async function timeNode(args, cwd = scratch) {
  const started = performance.now()
  const child = spawn(process.execPath, args, { cwd, env, stdio: ['ignore', 'pipe', 'ignore'] })
  let stdout = ''
  child.stdout.on('data', (text) => {
    stdout += text
  })
  const [code] = await once(child, 'close')
  return { ms: performance.now() - started, code, stdout }
}

/** The peak resident memory of the process itself, without its children, in MB. */
export async function peakMegabytes(args) {
  const [preload, result] = ['peak.cjs', 'peak.txt'].map((name) => join(scratch, name))
  const write = `require('fs').writeFileSync(${JSON.stringify(result)}, String(process.resourceUsage().maxRSS))`
  writeFileSync(preload, `process.on('exit', () => ${write})`)
  await timeNode(['--require', preload, ...args])
  return Math.round(Number(readFileSync(result, 'utf8')) / 1024)
}

/** Runs each job in turn, `rounds` times over, and resolves to each one's median time. */
export async function alternate(rounds, jobs) {
  const times = jobs.map(() => [])
  for (let round = 0; round < rounds; round++) {
    for (const [index, job] of jobs.entries()) times[index].push(await job())
  }
  return times.map((all) => Math.round(median(all)))
}
