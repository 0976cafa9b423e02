import { Transform } from 'node:stream'
import split2 from 'split2'

// TODO: odd lines in lower case, even lines in upper case.
process.stdin.pipe(process.stdout)
