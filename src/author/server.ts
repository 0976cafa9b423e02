import { type AddressInfo, createServer } from 'node:net'
import type { Run, Stage } from '../engine/trial/exercise'
import type { Setup } from '../engine/trial/protocol'

function freePort(): Promise<number> {
  return new Promise((resolve, reject) => {
    const server = createServer().on('error', reject)
    server.listen(0, '127.0.0.1', () => {
      const { port } = server.address() as AddressInfo
      server.close(() => resolve(port))
    })
  })
}

/**
 * Starts a server with a port as its first argument, before any `args`, and waits for it to listen.
 * With no port in the result, the trial has failed and is over.
 */
export async function startServer(
  stage: Stage,
  {
    args = [],
    ...setup
  }: Pick<Setup, 'args' | 'holdNetwork' | 'watchedFile'> & { outputLimit?: number } = {},
): Promise<{ run: Run; port?: number }> {
  const given = await freePort()
  const run = stage.start({ ...setup, args: [String(given), ...args], port: given })
  run.endInput()
  const listening = () => run.notes.filter((note) => note.kind === 'listens')
  await run.until(() => listening().length > 0)
  await run.settle(() => listening().some(({ right }) => right))
  const port = listening().find(({ right }) => right)?.port
  if (port !== undefined) return { run, port }

  const [other] = listening()
  if (other) stage.fail('wrong-port', { asked: other.asked })
  else if (run.exitCode === 0) stage.fail('never-listens')
  await run.stop('stalled')
  return { run }
}
