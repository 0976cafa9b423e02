import { isUtf8 } from 'node:buffer'

/** A source file's text, however an editor or a shell saved it, with `\n` line ends. */
export function decodeSource(bytes: Buffer): string {
  return decode(bytes)
    .replace(/^\uFEFF+/, '')
    .replace(/\r+\n|\r/g, '\n')
    .replace(/^#!/, '//')
}

function decode(bytes: Buffer): string {
  // Code starts with an ASCII character, so UTF-16 shows itself even without a byte-order mark.
  const [first, second] = bytes
  if ((first === 0xff && second === 0xfe) || (first && second === 0))
    return bytes.toString('utf16le')
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) {
    return new TextDecoder('utf-16be').decode(bytes)
  }
  return isUtf8(bytes) ? bytes.toString() : new TextDecoder('windows-1252').decode(bytes)
}

/** Node reads no UTF-16, and in CommonJS no shebang after a byte-order mark. */
export function nodeCanRead(bytes: Buffer, isModule: boolean): boolean {
  const start = bytes.subarray(0, 5)
  return !start.includes(0) && (isModule || start.toString() !== '\uFEFF#!')
}
