import type { Difference } from '../engine/trial/symptom'

const LF = 0x0a

/** Equal bytes, allowing one newline more or less at the very end. */
export function sameOutput(expected: Buffer, actual: Buffer): boolean {
  const [shorter, longer] =
    expected.length <= actual.length ? [expected, actual] : [actual, expected]
  if (longer.length === shorter.length) return longer.equals(shorter)
  return longer.at(-1) === LF && longer.subarray(0, -1).equals(shorter)
}

export function firstDifference(expected: Buffer, actual: Buffer): Difference {
  let line = 1
  let start = 0
  for (let at = 0; at < expected.length && expected[at] === actual[at]; at++) {
    if (expected[at] !== LF) continue
    line++
    start = at + 1
  }
  const lineEnd = (bytes: Buffer, from: number): number =>
    bytes.indexOf(LF, from) + 1 || bytes.length
  // An empty line says nothing by itself, so the one after it is shown too.
  const isBare = [expected, actual].some((bytes) => bytes[start] === LF)
  const lineOf = (bytes: Buffer): Buffer => {
    const end = lineEnd(bytes, start)
    return bytes.subarray(start, isBare ? lineEnd(bytes, end) : end)
  }
  const [wanted, got] = [lineOf(expected), lineOf(actual)]
  // Bytes that are no UTF-8 all read as the same character.
  const encoding = !wanted.equals(got) && String(wanted) === String(got) ? 'hex' : 'utf8'
  return { line, expected: wanted.toString(encoding), actual: got.toString(encoding) }
}
