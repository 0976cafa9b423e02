// Finds what a picture needs beyond each stream's own facts: what feeds what, and the stages that
// are no Node streams. It loads modules and adds calls that a verdict has no use for.
import { syncBuiltinESMExports } from 'node:module'
import type { PartFacts } from '../wiring'
import { watchChains } from './chains'
import { watchCrypto } from './crypto'
import { watchGenerators } from './generators'
import { settleNodeStreams, watchNodeStreams } from './node-streams'
import { watchPeers } from './peers'
import { parts } from './stations'
import { watchWebStreams } from './web'
import { settleWebParts } from './web-parts'

/** Each stream's facts get their `wiring`. The function that is returned gives those of the parts. */
export function watchWiring(): () => PartFacts[] {
  watchNodeStreams()
  watchCrypto()
  watchPeers()
  watchGenerators()
  watchChains()
  watchWebStreams()
  syncBuiltinESMExports()
  return () => {
    settleNodeStreams()
    settleWebParts()
    return parts.map(({ facts }) => facts)
  }
}
