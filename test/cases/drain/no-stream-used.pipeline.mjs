import { pipeline } from 'node:stream/promises'

export default (lines, sink) => pipeline(lines, sink)
