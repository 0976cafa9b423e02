import { once } from 'node:events'

export default async (lines, sink) => {
  if (!sink.write([...lines].join(''))) await once(sink, 'drain')
  await once(sink.end(), 'finish')
}
