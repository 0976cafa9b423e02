import { pipeline } from 'node:stream/promises'

export default async function run(source, transform, sink) {
  pipeline(source, transform, sink)
}
