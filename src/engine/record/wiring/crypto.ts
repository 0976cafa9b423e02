// A crypto stream is constructed only at its first use, so the call that made it is noted here.
import crypto from 'node:crypto'
import { frames, isLearners, packageOf, placeOf } from '../stack'
import type { Wiring } from '../wiring'
import { wrap } from '../wrap'

/** Finding a caller takes time, and most hashes never become streams. */
const MOST_LOOKS = 2000

const makers = new WeakMap<object, Wiring['known']>()
let looks = 0

export function madeEarlier(stream: object): Wiring['known'] {
  return makers.get(stream)
}

function maker(): Wiring['known'] {
  const [caller] = frames(8)
  if (!isLearners(caller)) return { origin: 'internal', library: caller && packageOf(caller) }
  return { origin: 'made', place: placeOf(caller), column: caller.column }
}

export function watchCrypto(): void {
  for (const name of ['createHash', 'createHmac', 'createCipheriv', 'createDecipheriv']) {
    wrap(crypto, name, (create, args) => {
      const made = create(...args)
      if (looks++ < MOST_LOOKS) makers.set(made, maker())
      return made
    })
  }
}
