import { pipeline } from 'node:stream/promises'

export default async function copy(source, sink, signal) {
  try {
    await pipeline(source, sink, { signal })
  } catch (error) {
    if (error.name !== 'AbortError') throw error
  }
}
