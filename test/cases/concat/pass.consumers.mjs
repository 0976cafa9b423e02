import { buffer } from 'node:stream/consumers'

process.stdout.write((await buffer(process.stdin)).reverse())
