import { pipeline } from 'node:stream/promises'

export default async function copy(source, sink, signal) {
  pipeline(source, sink, { signal })
}
