import { pipeline } from 'node:stream/promises'

export default async function run(source, transform, sink) {
  try {
    await pipeline(source, transform, sink)
  } catch (error) {
    console.error(error)
  }
}
