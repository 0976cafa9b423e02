// Catches a line that decodes the first half of a character, and then the second half by itself.
import { isUtf8 } from 'node:buffer'
import { note } from '../notes'
import { isLearners } from '../own-code'
import { replace } from '../patch'
import { frames, placeOf } from '../stack'

/** Finding a caller takes time, and a package may rightly decode such halves all day. */
const MOST_LOOKS = 500
const MOST_NOTES = 20

/** The first bytes of a character, by the line that decoded them. */
const halves = new Map<string, Buffer>()
let looks = 0
let noted = 0

const continues = (byte = 0): boolean => byte >> 6 === 0b10
const lengthFrom = (lead = 0): number => Math.clz32(~(lead << 24))

function noteDecoded(bytes: Uint8Array): void {
  let [start, end] = [0, bytes.length]
  const mayBeHalf = (bytes[end - 1] ?? 0) >= 0x80 || (halves.size > 0 && continues(bytes[0]))
  if (!mayBeHalf || looks > MOST_LOOKS) return
  while (start < 3 && continues(bytes[start])) start++
  let lead = end - 1
  while (lead > start && lead > end - 4 && continues(bytes[lead])) lead--
  if (lead >= start && lengthFrom(bytes[lead]) > end - lead) end = lead
  if ((start === 0 && end === bytes.length) || !isUtf8(bytes.subarray(start, end))) return

  looks++
  const [caller] = frames(6)
  if (!isLearners(caller)) return
  const key = `${caller.file}:${caller.line}:${caller.column}`
  const first = halves.get(key)
  const joined = Buffer.concat([first ?? Buffer.alloc(0), bytes.subarray(0, start)])
  halves.delete(key)
  if (first && start > 0 && isUtf8(joined)) {
    const { column } = caller
    const character = joined.toString('utf8', 0)
    note({ kind: 'cut-character', place: placeOf(caller), column, character })
    if (++noted === MOST_NOTES) looks = Infinity
  } else if (first && start > 0 && joined.length < lengthFrom(joined[0])) halves.set(key, joined)
  if (end < bytes.length) halves.set(key, Buffer.from(bytes.subarray(end)))
}

export function watchDecoding(): void {
  replace(
    Buffer.prototype,
    'toString',
    (decode) =>
      function (...args) {
        const isWhole = args.length === 0 || (args.length === 1 && /^utf-?8$/i.test(args[0]))
        if (isWhole && this instanceof Uint8Array) noteDecoded(this)
        return decode.apply(this, args)
      },
  )
  replace(
    TextDecoder.prototype,
    'decode',
    (decode) =>
      function (...args) {
        if (args[0] instanceof Uint8Array && !args[1]?.stream && this.encoding === 'utf-8')
          noteDecoded(args[0])
        return decode.apply(this, args)
      },
  )
}
