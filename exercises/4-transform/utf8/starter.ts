import { Transform } from 'node:stream'
import { StringDecoder } from 'node:string_decoder'

// TODO: upper-case the text, even when a character is cut in two.
process.stdin.pipe(process.stdout)
