import type { ServerResponse } from 'node:http'
import { gzipSync } from 'node:zlib'
import {
  programExercise,
  type Random,
  type Run,
  type Service,
  type Stage,
  sendInPieces,
  sentence,
  times,
} from 'stream-quest/author'
import { logRecords } from '../../shared/log-records'
import { BUCKET_PATH, type BucketOptions, bucketServer } from './bucket'

const MOST_REQUESTS = 100
const BIG_LOG_EVENTS = 2500

/** What the first records of a log have. Two cuts fall among these characters, and one inside one. */
const ODD = [{ timestamp: 0 }, { event: `${'🌊'.repeat(12)}-seen` }, { event: 'said "ahoy" \\' }]

/** Stored without compression, so that a cut on the wire is a cut in the text, and sizes match. */
function log(random: Random, events: number, detail: string, padding = ''): Buffer {
  const text = logRecords(random, events).map(
    (record, index) =>
      `${JSON.stringify({ ...record, event: record.event + padding, ...ODD[index], detail })}\n`,
  )
  return gzipSync(text.join(''), { level: 0 })
}

const fourLogs = (random: Random): Buffer[] => times(4, () => log(random, 3, sentence(random)))

/** With `send`, each log is sent by that function, one at a time, earliest first. */
async function serve(
  stage: Stage,
  bucket: BucketOptions,
  send?: (run: Run, response: ServerResponse, index: number) => Promise<unknown>,
): Promise<Service> {
  const asked: Array<[ServerResponse, number]> = []
  const server = bucketServer({ ...bucket, sendLog: send && ((...request) => asked.push(request)) })
  const play = async (run: Run): Promise<void> => {
    let requests = 0
    server.on('request', () => {
      if (++requests !== MOST_REQUESTS + 1) return
      stage.fail('endless-requests', { count: MOST_REQUESTS })
      void run.stop('done')
    })
    while (send && (await run.until(() => asked.length > 0))) {
      asked.sort((a, b) => a[1] - b[1])
      await send(run, ...(asked.shift() as [ServerResponse, number]))
    }
  }
  return { url: `http://127.0.0.1:${await stage.serve(server)}${BUCKET_PATH}`, play }
}

export default programExercise({
  checks: ['live'],
  input(random) {
    const logs = fourLogs(random)
    const service = (stage: Stage, isCut: boolean): Promise<Service> =>
      serve(stage, { logs }, async (run, response, index) => {
        const whole = logs[index] as Buffer
        if (isCut) {
          await sendInPieces(run, response, whole, index === 0 ? 23 : 97)
          return response.end()
        }
        // The last line of the first log waits for some output.
        const early = index === 0 ? whole.lastIndexOf('{"user"') : 0
        if (early > 0) response.write(whole.subarray(0, early))
        if (early > 0 && !(await run.until(() => run.output.length > 0)))
          stage.fail('no-early-output', {}, 'live')
        return response.end(whole.subarray(early))
      })
    return { service }
  },
  longInput(random) {
    // Most of the bucket is one log, and it comes first.
    const logs = [log(random, BIG_LOG_EVENTS, '', '~'.repeat(2000)), ...fourLogs(random)]
    const bytes = logs.reduce((sum, { length }) => sum + length, 0)
    return { service: (stage) => serve(stage, { logs }), bytes }
  },
  failures(random) {
    const logs = fourLogs(random)
    const breakSecond = async (run: Run, response: ServerResponse, index: number) => {
      if (index !== 1) return response.end(logs[index])
      response.write(logs[index]?.subarray(0, 200))
      await run.settle()
      return response.destroy()
    }
    return [
      {
        service: (stage) => serve(stage, { logs, brokenPage: 3 }),
        values: { what: 'GET ?marker= (500)' },
      },
      {
        service: (stage) => serve(stage, { logs }, breakSecond),
        values: { what: 'GET day-1.jsonl.gz (ECONNRESET)' },
      },
    ]
  },
})
