import { lines, looseLines, programExercise } from 'stream-quest/author'
import { ALSO_IN_STREAM_ADVENTURE } from '../../exceptions'
import { encrypt } from '../cipher'

/** Its last byte could be taken for padding. */
const FIRST_BLOCK = 'The harbour log\n'

export default programExercise({
  checks: ['cuts', 'live'],
  needsFlush: true,
  input(random) {
    // The last block, which only final() gives up, holds six bytes of text. Its padding is newlines.
    const text = [...lines(random, 2), ...looseLines(random), ...lines(random, 3)].join('')
    const filler = '~'.repeat((22 - (text.length % 16)) % 16)
    const prints = Buffer.from(FIRST_BLOCK + filler + text)
    const { key, iv, secret } = encrypt(random, 'aes256', 32, prints)
    return { args: [key, iv], chunks: [secret], landmarks: [FIRST_BLOCK.length], prints }
  },
  except: {
    bounded: ALSO_IN_STREAM_ADVENTURE,
    whole: "The one stage is Node's own, and nothing comes out unless it is read.",
  },
})
