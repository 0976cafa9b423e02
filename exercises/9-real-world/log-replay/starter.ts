import { pipeline } from 'node:stream/promises'
import { createGunzip } from 'node:zlib'
import split2 from 'split2'

const [bucket = ''] = process.argv.slice(2)

// TODO: list the files, read each one's events, and print a line for each.
