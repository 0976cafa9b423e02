import { once } from 'node:events'

export default (source, sink) => {
  source.on('data', async (chunk) => {
    if (!sink.write(chunk)) await once(sink, 'drain')
  })
  source.on('end', () => sink.end())
}
