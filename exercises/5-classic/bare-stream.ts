import { type Bench, bufferOf } from 'stream-quest/author'

/** The `uses` check of the classic exercises: no buffered stream class, and the old flag set. */
export function expectBareStream(
  bench: Bench,
  stream: object,
  flag: 'readable' | 'writable',
  flagWasSet: boolean,
): void {
  const buffered = bufferOf(stream, 'read') ?? bufferOf(stream, 'write')
  if (buffered || !flagWasSet) bench.fail('not-classic', { flag }, 'uses')
}
