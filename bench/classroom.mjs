// 1,000 learners each report every 2 s for a minute, on loopback, over a new connection each time as
// real senders do. The server is then killed and restarted, and all send a backlog at the same
// moment. At the end it is killed again, to count what it kept.
//   --short     for 6 s
//   --chromium  time the board as drawn in Chromium, not as it arrives in the feed
import { spawn, spawnSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { get } from 'node:http'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { parseArgs } from 'node:util'
import { stamp } from '../dist/src/classroom/learner/outbox.js'
import { post } from '../dist/src/classroom/learner/request.js'
import { RETRY_MS } from '../dist/src/classroom/server/feed.js'
import { catalog, chapters } from '../dist/src/course/course.js'
import { openPage } from '../test/support/browser.js'
import { BIN, env } from './measure.mjs'

const flags = parseArgs({
  options: { short: { type: 'boolean' }, chromium: { type: 'boolean' } },
}).values
const LEARNERS = 1000
const PERIOD_MS = 2000
const ROUNDS = flags.short ? 3 : 30
/** The reports that each learner makes while the server is stopped. */
const BACKLOG = 5
const DIAGNOSES = ['chunk-boundaries', 'callback-not-called', 'wrong-output', undefined]
const TARGET = { boardMs: 1000, megabytes: 150 }

setTimeout(
  () => {
    console.error('Gave up: the run took two minutes longer than it should.')
    process.exit(1)
  },
  ROUNDS * PERIOD_MS + 120_000,
).unref()

async function startServer() {
  const args = [BIN, 'classroom', '--host', '127.0.0.1', '--port', '0', '--json']
  args.push('--exercises', chapters().join()) // the widest grid
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] })
  process.prependListener('exit', () => child.kill('SIGKILL'))
  const [line] = await once(createInterface({ input: child.stdout }), 'line')
  return { child, urls: JSON.parse(line) }
}

/** The peak on Linux, and elsewhere the size now. */
function megabytesOf({ pid }) {
  const kilobytes =
    process.platform === 'linux'
      ? /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]
      : spawnSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' }).stdout
  return Math.round(Number.parseInt(kilobytes, 10) / 1024)
}

/** Connects again after a stop, as a page does. Returns a function that ends it. */
function readFeed({ board }, onBoard) {
  const stopper = new AbortController()
  const read = async () => {
    const feed = get(board.replace('?', '/feed?'), { signal: stopper.signal })
    const [input] = await once(
      feed.on('error', () => undefined),
      'response',
    )
    for await (const line of createInterface({ input }))
      if (line.startsWith('data: ')) onBoard(JSON.parse(line.slice(6)))
  }
  const again = () => stopper.signal.aborted || setTimeout(connect, RETRY_MS)
  const connect = () => read().then(again, again)
  connect()
  return () => stopper.abort()
}

/** Calls `onShown` with a time and each learner's attempts. Gives a function that stops. */
function watchFeed(urls, onShown) {
  return readFeed(urls, ({ learners }) =>
    onShown(
      Date.now(),
      learners.map(({ attempts }) => attempts),
    ),
  )
}

async function watchPage(urls, onShown) {
  const closers = []
  const page = await openPage({ after: (close) => closers.push(close) })
  await page.exposeFunction('onShown', onShown)
  await page.addInitScript(() => {
    window.EventSource = class extends EventSource {
      constructor(url) {
        super(url)
        this.addEventListener('message', ({ data }) => {
          const attempts = JSON.parse(data).learners.map((learner) => learner.attempts)
          // The page draws in the next frame, which has been painted by the time a timer runs.
          requestAnimationFrame(() => setTimeout(() => window.onShown(Date.now(), attempts)))
        })
      }
    }
  })
  await page.goto(urls.board)
  await page.waitForSelector('tbody th')
  return closers[0]
}

let { child, urls } = await startServer()
const { origin, pathname } = new URL(urls.join)
await (await fetch(urls.guide)).text() // so that its memory counts

const learners = []
await Promise.all(
  Array.from({ length: LEARNERS }, async (_none, index) => {
    const membership = { origin, key: randomBytes(16).toString('hex') }
    const name = `Learner ${index}`
    const { seat, trouble } = await post(membership, 'join', { code: pathname.slice(1), name })
    if (trouble) throw new Error(`${name} could not join: ${JSON.stringify(trouble)}`)
    learners[seat - 1] = { membership, sentAt: [], shown: 0 }
  }),
)

const delays = []
const stopWatching = await (flags.chromium ? watchPage : watchFeed)(urls, (at, attempts) => {
  for (const [index, learner] of learners.entries()) {
    while (learner.shown < attempts[index]) delays.push(at - learner.sentAt[learner.shown++])
  }
})

let unacknowledged = 0
async function send(index, rounds) {
  const reports = rounds.map((round) => {
    const diagnosis = DIAGNOSES[round % DIAGNOSES.length]
    const { id: exercise } =
      catalog()[(index + Math.floor(round / DIAGNOSES.length)) % catalog().length]
    return { ...stamp(), kind: 'verdict', exercise, passed: !diagnosis, diagnosis }
  })
  const { trouble } = await post(learners[index].membership, 'report', { reports })
  if (trouble) unacknowledged += reports.length
}

/** Waits for the board to show `count` reports. One that it never shows has an endless delay. */
async function takeDelays(count) {
  for (let waits = 0; delays.length < count && waits < 100; waits++) await sleep(100)
  const sorted = delays.splice(0).sort((a, b) => a - b)
  const at = (share) => sorted[Math.ceil(share * count) - 1] ?? Number.POSITIVE_INFINITY
  return { reports: count, median: at(0.5), '99th percentile': at(0.99), longest: at(1) }
}

let megabytes = 0
async function restart() {
  megabytes = Math.max(megabytes, megabytesOf(child))
  child.kill('SIGKILL')
  await once(child, 'exit')
  child = (await startServer()).child
}

const begun = Date.now()
await Promise.all(
  learners.map(async ({ sentAt }, index) => {
    for (let round = 0; round < ROUNDS; round++) {
      // Delays run from when a report was due, so that a slow answer cannot hide the next one's.
      const due = begun + Math.round((round + index / LEARNERS) * PERIOD_MS)
      await sleep(Math.max(0, due - Date.now()))
      sentAt.push(due)
      await send(index, [round])
    }
  }),
)
const steady = await takeDelays(LEARNERS * ROUNDS)

await restart()
// Delays run from when the server is back.
const backAt = Date.now()
const backlog = Array.from({ length: BACKLOG }, (_none, index) => ROUNDS + index)
for (const { sentAt } of learners) sentAt.push(...backlog.map(() => backAt))
await Promise.all(learners.map((_learner, index) => send(index, backlog)))
const rush = await takeDelays(LEARNERS * BACKLOG)

await stopWatching()
await restart()
const kept = await new Promise((resolve) => readFeed(urls, resolve))
const lost =
  steady.reports + rush.reports - kept.learners.reduce((sum, { attempts }) => sum + attempts, 0)

console.log("The board's delay, in ms:")
console.table({ 'in class': steady, 'all at once after a stop': rush })
console.table({
  'not acknowledged': unacknowledged,
  'lost after SIGKILL': lost,
  'server memory (MB)': megabytes,
})
const isMet =
  unacknowledged === 0 &&
  lost === 0 &&
  [steady, rush].every((phase) => phase['99th percentile'] <= TARGET.boardMs) &&
  megabytes < TARGET.megabytes
console.log(isMet ? 'Every target is met.' : 'A target is missed.')
process.exit(isMet ? 0 : 1)
