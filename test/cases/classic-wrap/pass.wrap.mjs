import { Readable } from 'node:stream'

export default (legacy) => new Readable().wrap(legacy)
