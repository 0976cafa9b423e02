import { decodeText } from '../../decode'

/** The text of a file of code, whose shebang becomes a comment. */
export function decodeSource(bytes: Uint8Array): string {
  return decodeText(bytes).replace(/^#!/, '//')
}

/** Node reads no UTF-16, and in CommonJS no shebang after a byte-order mark. */
export function nodeCanRead(bytes: Buffer, isModule: boolean): boolean {
  const start = bytes.subarray(0, 5)
  return !start.includes(0) && (isModule || start.toString() !== '\uFEFF#!')
}
