/** A file's text, with `\n` line ends. It is UTF-8, unless a byte-order mark says otherwise. */
export function decodeText(bytes: Uint8Array): string {
  // Loaded only now, since most commands read no file that a person has saved.
  const {
    legacyHookDecode,
  }: typeof import('@exodus/bytes/encoding-lite.js') = require('@exodus/bytes/encoding-lite.js')
  return legacyHookDecode(bytes).replace(/\r+\n|\r/g, '\n')
}
