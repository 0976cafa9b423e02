import { isPromisifyFile, isStreamsFile, isWebStreamsFile } from '../engine/node/frames'
import type { Bench } from '../engine/trial/exercise'

const STREAM_PACKAGES = /[\\/]readable-stream[\\/]|through2\.js$/

/** Whether the running code of `ownFile` was called by a stream, as `pipe` calls `write`. */
export function isCalledByStreams(bench: Bench, ownFile: string): boolean {
  const caller = bench
    .callers()
    .find(({ file }) => file !== __filename && file !== ownFile && !isPromisifyFile(file))
  const file = caller?.file ?? ''
  return isStreamsFile(file) || isWebStreamsFile(file) || STREAM_PACKAGES.test(file)
}
