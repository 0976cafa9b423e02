import {
  asReadable,
  bufferOf,
  formatValue,
  moduleExercise,
  NOUNS,
  place,
  readAll,
  showCall,
  times,
} from 'stream-quest/author'
import { NO_BUFFER } from '../../exceptions'
import { expectBareStream } from '../bare-stream'

export default moduleExercise({
  checks: ['uses'],
  async output(spell, bench) {
    for (const text of [place(bench.random), '']) {
      showCall(bench, formatValue(text))
      const known = bench.streams().length
      const stream = asReadable(bench, spell(text), 'Stream')
      if (
        bench
          .streams()
          .slice(known)
          .some(({ chunksOut, ended }) => chunksOut > 0 || ended)
      )
        bench.stop('emits-early')
      expectBareStream(bench, stream, 'readable', stream.readable === true)
      let ended = false
      let heard = false
      stream.on('data', (character) => {
        heard = true
        bench.print(`data ${formatValue(String(character))}\n`)
      })
      stream.on('end', () => {
        ended = true
        bench.print('end\n')
      })
      if (await bench.until(() => ended)) continue
      if (heard || text === '') bench.stop('no-end-event')
      return
    }
    const unheard = asReadable(bench, spell(''), 'Stream')
    if (bufferOf(unheard, 'read')) return // which the `uses` check has found
    let endedUnheard = false
    unheard.on('end', () => {
      endedUnheard = true
    })
    if (!(await bench.until(() => endedUnheard))) bench.fail('waits-for-listener')
  },
  subject: {
    items: (random, count) => [...times(count, () => random.pick(NOUNS)).join(' ')],
    odd: () => [...'0 \n0'],
    async start(spell, rig, bench) {
      const stream = asReadable(bench, spell(rig.items.join('')), 'Stream')
      await readAll(stream, (character) => rig.give(String(character)))
    },
  },
  except: { whole: NO_BUFFER, bounded: NO_BUFFER },
})
