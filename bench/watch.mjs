// Times watch from a save to its verdict, against the start of bare Node.
// Usage: node bench/watch.mjs [ID ...]
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { CATALOG, findEntry } from '../dist/src/catalog/catalog.js'
import { solutionFile } from '../dist/src/catalog/files.js'

const SAVES = 7
/** Nobody saves twice in less time, and watch uses it to get ready. */
const BETWEEN_SAVES_MS = 700

const bin = fileURLToPath(new URL('../bin/stream-quest.js', import.meta.url))
const cwd = mkdtempSync(join(tmpdir(), 'quest-bench-'))
const { NODE_OPTIONS, NODE_EXTRA_CA_CERTS, ...inherited } = process.env
const env = { ...inherited, STREAM_QUEST_HOME: join(cwd, '.home') }
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

async function timed(action) {
  const start = performance.now()
  await action()
  return performance.now() - start
}

async function measure(entry) {
  const args = [bin, 'watch', '--json', '--exercise', entry.id]
  const watch = spawn(process.execPath, args, { cwd, env, stdio: ['ignore', 'pipe', 'ignore'] })
  const verdicts = createInterface({ input: watch.stdout })[Symbol.asyncIterator]()
  const save = async () => {
    copyFileSync(solutionFile(entry), join(cwd, entry.folder, `${entry.id}.ts`))
    const { value } = await verdicts.next()
    if (!JSON.parse(value).passed) throw new Error(`The reference did not pass: ${value}`)
  }
  const saves = []
  const starts = []
  try {
    await verdicts.next()
    for (let round = 0; round < SAVES; round++) {
      await sleep(BETWEEN_SAVES_MS)
      starts.push(await timed(() => execFileSync(process.execPath, ['-e', ''], { env })))
      saves.push(await timed(save))
    }
  } finally {
    watch.kill()
    await once(watch, 'close')
  }
  return { save: median(saves), node: median(starts) }
}

const asked = process.argv.slice(2)
const entries = asked.length > 0 ? asked.map(findEntry) : CATALOG.filter(({ core }) => core)
try {
  execFileSync(process.execPath, [bin, 'init', '.'], { cwd, env })
  const ratios = []
  for (const entry of entries) {
    const { save, node } = await measure(entry)
    ratios.push(save / node)
    const times = `${save.toFixed(0)} ms, Node ${node.toFixed(0)} ms`
    console.log(`${entry.id.padEnd(18)} ${(save / node).toFixed(1)} starts (${times})`)
  }
  console.log(`${'median'.padEnd(18)} ${median(ratios).toFixed(1)} starts`)
} finally {
  rmSync(cwd, { recursive: true, force: true })
}
