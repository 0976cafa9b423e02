import { once } from 'node:events'

export default async (source, sink) => {
  for await (const chunk of source) {
    if (!sink.write(chunk)) await once(sink, 'drain')
  }
  sink.end()
}
