import {
  cutEvery,
  HttpClient,
  lines,
  oddLine,
  type ServerInput,
  sentence,
  serverExercise,
  times,
} from 'stream-quest/author'
import { ALSO_IN_STREAM_ADVENTURE } from '../../exceptions'

const LONG_BODY = 200_000

/** Three pieces, which end inside lines. */
const inPieces = (text: string): Buffer[] =>
  cutEvery(Buffer.from(text), Math.ceil(text.length / 3) + 5)

/** Half of the answer has to come before the request ends. */
const post = (text: string): ServerInput<HttpClient> => ({
  items: [
    (_client, { stage }) => stage.show({ label: 'request', bytes: Buffer.from(text) }),
    ...inPieces(text),
    async (client, { stage, run }) => {
      const isEarly = (): boolean => client.received >= text.length / 2
      await run.until(() => client.over || isEarly())
      if (!isEarly()) stage.fail('no-early-output', {}, 'live')
    },
  ],
})

export default serverExercise({
  checks: ['live'],
  except: { bounded: ALSO_IN_STREAM_ADVENTURE },
  oneTrial: true,
  connect: ({ stage, port }) =>
    new HttpClient(stage, port, { method: 'POST', limit: 4 * LONG_BODY }),
  plan(random) {
    const [first = '', second = '', third = ''] = times(4, () =>
      [...lines(random, 2), oddLine(random)].join(''),
    )
    const noNewline = `${sentence(random)}, and ${sentence(random)}`
    const long = ''.padEnd(LONG_BODY, sentence(random))
    return {
      output: (server) => server.exchange(post(first)),
      paced: post(second),
      pair: [post(third), post(noNewline)],
      odd: [{ items: [] }],
      long: () => ({
        items: inPieces(long),
        prints: Buffer.from(long.toUpperCase()),
        whenWrong: { fault: 'long-body' },
      }),
    }
  },
})
