import {
  type Server,
  type ServerInput,
  sentence,
  serverExercise,
  TcpClient,
  times,
  unicodeLines,
} from 'stream-quest/author'

const KIB = 1024
const MESSAGE = 8 * KIB
/** More than a socket's buffer holds, and more than two bytes can count. */
const LONG_MESSAGE = 70_000
/** Six bytes, and four in upper case. */
const SHRINKS = 'kıyı'

function frame(text: string): Buffer {
  const header = Buffer.alloc(4)
  header.writeUInt32BE(Buffer.byteLength(text))
  return Buffer.concat([header, Buffer.from(text)])
}

const framesOf = (texts: string[]): Buffer => Buffer.concat(texts.map(frame))
const answersTo = (texts: string[]): Buffer => framesOf(texts.map((text) => text.toUpperCase()))

type Frames = Server<TcpClient>

/** With `isLive`, each chunk is one message, and its answer is awaited. */
async function converse(
  server: Frames,
  texts: string[],
  chunks: Buffer[],
  isLive: boolean,
): Promise<boolean> {
  const { stage, run } = server
  for (const bytes of chunks) stage.show({ label: 'chunk', bytes })
  const client = server.connect()
  for (const [index, chunk] of chunks.entries()) {
    await server.send(client, chunk)
    if (!isLive) continue
    const due = answersTo(texts.slice(0, index + 1)).length
    await server.receive(client, due)
    if (client.received < due) stage.fail('answer-waits', {}, 'live')
  }
  const hungUp = client.over && !client.flooded
  const isClosed = await server.finish(client)
  // An error of the server's own says more than what followed from it.
  const { streams } = await run.look()
  if (run.exitCode !== undefined || streams.some(({ error }) => error)) return isClosed
  if (hungUp) stage.fail('hangs-up')
  else if (!isClosed && client.body.equals(answersTo(texts))) stage.fail('half-left-open')
  return isClosed
}

/** Two clients close their halves while answers are stalled. One does so in mid-message. */
async function halfClose(server: Frames, sent: string[]): Promise<boolean> {
  const { stage, run } = server
  const bytes = framesOf(sent)
  const tail = framesOf(sent.slice(2)).length + 1
  const endings = {
    'half-closed': Buffer.alloc(0),
    'half-closed-midway': framesOf(sent.slice(0, 1)).subarray(0, -3),
  }
  const clients = new Map<string, TcpClient>()
  for (const [situation, ending] of Object.entries(endings)) {
    const client = server.connect()
    clients.set(situation, client)
    await server.send(client, bytes.subarray(0, -tail))
    await server.send(client, Buffer.concat([bytes.subarray(-tail), ending]))
    stage.during(situation)
    client.socket.end()
    await run.settle()
    if (run.exitCode !== undefined) break
  }
  run.release()
  const whole = answersTo(sent)
  for (const [situation, client] of clients) {
    stage.during(situation)
    if (!(await server.finish(client))) return false
    if (client.body.equals(whole)) continue
    if (whole.indexOf(client.body) === 0) {
      const count = sent.findIndex(
        (_, index) => answersTo(sent.slice(0, index + 1)).length > client.received,
      )
      stage.fail('answers-lost', { count, sent: sent.length })
    } else if (client.body.indexOf(whole) === 0 && situation === 'half-closed-midway')
      stage.fail('answers-part')
    break
  }
  return true
}

async function errors(server: Frames, [first = '', second = '']: string[]): Promise<void> {
  const { stage, run } = server
  const [leaver, cutOff, bystander] = [server.connect(), server.connect(), server.connect()]
  const unfinished = framesOf([first, second]).subarray(0, -3)
  await server.send(leaver, unfinished)
  stage.during('client-reset')
  leaver.leave()
  await run.settle()
  if (run.exitCode !== undefined) return

  stage.during('message-cut-off')
  await server.send(cutOff, unfinished)
  const due = answersTo([first])
  await server.receive(cutOff, due.length)
  if (!(await server.finish(cutOff))) stage.fail('half-left-open')
  else if (cutOff.body.indexOf(due) !== 0) stage.fail('others-suffer')
  else if (cutOff.received > due.length) stage.fail('answers-part')

  const stammerer = server.connect()
  await server.send(stammerer, frame(first).subarray(0, 2))
  if (!(await server.finish(stammerer))) stage.fail('half-left-open')
  else if (stammerer.received > 0) stage.fail('answers-part')

  await server.send(bystander, frame(second))
  const latecomer = server.connect()
  await server.send(latecomer, frame(second))
  for (const client of [bystander, latecomer]) {
    await server.finish(client)
    if (!client.body.equals(answersTo([second]))) stage.fail('others-suffer')
  }
}

function inThreePieces(texts: string[]): ServerInput<TcpClient> {
  const bytes = framesOf(texts)
  return {
    items: [bytes.subarray(0, 9), bytes.subarray(9, -9), bytes.subarray(-9)],
    prints: answersTo(texts),
  }
}

/** All the answers have to come before the client closes its half. */
function oddMessages(): ServerInput<TcpClient> {
  const texts = ['', '0', ''.padEnd(200, 'ebb '), '']
  const prints = answersTo(texts)
  let wasEarly = false
  const wait = async (client: TcpClient, server: Frames): Promise<void> => {
    await server.receive(client, prints.length)
    wasEarly = client.received >= prints.length
  }
  const after = (client: TcpClient, { stage }: Frames): void => {
    if (client.body.equals(prints) && !wasEarly) stage.fail('answer-waits')
  }
  return { situation: 'odd-messages', items: [framesOf(texts), wait], prints, after }
}

const shrinks: ServerInput<TcpClient> = {
  situation: 'shorter-in-upper-case',
  items: [frame(SHRINKS)],
  prints: answersTo([SHRINKS]),
  after({ body }, { stage }) {
    if (body.length > 4 && body.readUInt32BE(0) !== body.length - 4)
      stage.fail('length-differs', { said: body.readUInt32BE(0), got: body.length - 4 })
  },
}

export default serverExercise({
  checks: ['live'],
  connect: ({ stage, port }) => new TcpClient(stage, port, { limit: 4096 * KIB }),
  plan(random) {
    const texts = [sentence(random), ...unicodeLines(random).slice(0, 3)]
    const plain = texts.map(frame)
    const withLong = texts.toSpliced(1, 0, ''.padEnd(LONG_MESSAGE, 'tide '))
    return {
      output: (server, chunks) => converse(server, texts, chunks, chunks === plain),
      // One cut falls inside the second message's length, and the last chunk completes several.
      plain: { chunks: plain, landmarks: [(plain[0]?.length ?? 0) + 2], longTail: true },
      pair: [texts.slice(0, 2), texts.slice(2)].map(inThreePieces),
      odd: [oddMessages(), shrinks],
      long(bytes) {
        const text = sentence(random)
        const sent = times(bytes / MESSAGE, (index) => `${index} `.padEnd(MESSAGE - 4, text))
        return { items: [framesOf(sent)], prints: answersTo(sent) }
      },
      moreTrials: [
        {
          check: 'slow',
          holdNetwork: 0,
          play: (server) => halfClose(server, withLong),
          prints: () => answersTo([...withLong, ...withLong]),
        },
        { check: 'errors', play: (server) => errors(server, texts) },
      ],
    }
  },
})
