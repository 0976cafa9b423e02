// A crypto stream is constructed only at its first use, so the call that made it is noted here.
import crypto from 'node:crypto'
import { events } from '../events'
import { isLearners, packageOf } from '../own-code'
import { patch } from '../patch'
import type { Drawing } from '../recording'
import { frames, placeOf } from '../stack'
import { drawAs } from './parts'

/** Finding a caller takes time, and most hashes never become streams. */
const MOST_LOOKS = 2000

const makers = new WeakMap<object, Drawing['as']>()
let looks = 0

function maker(): Drawing['as'] {
  const [caller] = frames(8)
  if (!isLearners(caller)) return { origin: 'internal', library: caller && packageOf(caller) }
  return { origin: 'made', place: placeOf(caller), column: caller.column }
}

export function watchCrypto(): void {
  events.stream.subscribe((one) => makers.has(one.stream) && drawAs(one, makers.get(one.stream)))
  for (const name of ['createHash', 'createHmac', 'createCipheriv', 'createDecipheriv']) {
    patch(crypto, name, (create, args) => {
      const made = create(...args)
      if (looks++ < MOST_LOOKS) makers.set(made, maker())
      return made
    })
  }
}
