// stream-quest/author: all that an exercise may use. docs/packs.md describes it, and each name that
// is here stays.
export type {
  Bench,
  CheckName,
  Exercise,
  Law,
  Run,
  Scenario,
  Solution,
  Stage,
  Trial,
} from '../engine/trial/exercise'
export { createRandom, type Random, times } from '../engine/trial/random'
export { expectFinished, readSlowly } from './backpressure'
export { HttpClient, TcpClient } from './clients'
export { cutAwkwardly, cutEvery } from './cuts'
export * from './diagnoses'
export {
  carries,
  expectDestroyed,
  expectRejection,
  expectReleased,
  expectStreamError,
  plannedError,
} from './failure'
export { type Sink, type Source, sink, source } from './fake-streams'
export { eventOf, passThrough, passValues, readAll, writeAll, writeEach } from './flow'
export { type Callback, Jobs } from './jobs'
export { expectBackpressure } from './long-input'
export { type ModuleSpec, moduleExercise } from './module'
export { anyBytes, looseLines, oddLine } from './odd'
export type { Pace } from './pace'
export {
  expectEarlyOutput,
  type OddInput,
  type ProgramInput,
  type ProgramSpec,
  programExercise,
  startWithInput,
} from './program'
export { lines, longText, NOUNS, PEOPLE, place, sentence } from './prose'
export {
  asDuplex,
  asPromise,
  asReadable,
  asWebReadable,
  asWritable,
  hasMethods,
  wrongReturn,
} from './returned'
export type { Rig, Subject } from './rig'
export { unicodeLines } from './scripts'
export { startServer } from './server'
export {
  formatValue,
  joinBytes,
  printBytes,
  printDigest,
  printValue,
  showCall,
  showItems,
} from './values'
