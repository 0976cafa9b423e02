// The entry point of a process that is started long before it is needed. Most of a short trial goes
// on compiling code, so this rehearses what trials do, before anything is watched. Then it is a probe.
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PassThrough, Readable, Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { setFlagsFromString } from 'node:v8'
import { compileFunction, SourceTextModule } from 'node:vm'
import { COMMONJS_NAMES } from '../load/program'
import { preloadForExercises } from '../trial/exercise-code'

const ROUNDS = 12
const CHUNKS = 200

async function pipeSome(objectMode: boolean, fails: boolean): Promise<void> {
  let count = 0
  const source = new Readable({
    objectMode,
    highWaterMark: 2,
    read() {
      if (count++ < CHUNKS) this.push(count % 2 ? 'text' : Buffer.from('bytes'))
      else if (fails) this.destroy(new Error('rehearsed'))
      else this.push(null)
    },
  })
  const sink = new Writable({
    highWaterMark: 1,
    write: (_chunk, _encoding, done) => (count % 16 ? done() : setImmediate(done)),
  })
  await Promise.allSettled([pipeline(source, new PassThrough({ objectMode }), sink)])
}

async function loadModule(): Promise<void> {
  const { emitWarning } = process
  process.emitWarning = () => {} // that such modules are experimental
  const module = new SourceTextModule('export default 1')
  process.emitWarning = emitWarning
  await module.link(() => module)
  await module.evaluate()
}

async function rehearse(): Promise<void> {
  preloadForExercises(join(__dirname, '..', '..', '..'))
  createHash('sha1').update('text').digest('hex')
  await loadModule()
  for (let round = 0; round < ROUNDS; round++) await pipeSome(round % 2 === 0, round % 3 === 0)
}

/** The probe is compiled whole as well, but a solution's packages are too large for that. */
function becomeProbe(): void {
  const file = join(__dirname, 'bundle.js')
  const probe = compileFunction(readFileSync(file, 'utf8'), COMMONJS_NAMES, { filename: file })
  setFlagsFromString('--lazy')
  probe({}, require, { exports: {} }, file, __dirname)
}

void rehearse().then(() => setImmediate(becomeProbe))
