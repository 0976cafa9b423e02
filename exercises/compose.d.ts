// Node has had stream.compose() since version 16.9, but @types/node 20 leaves it out.
import type { Duplex } from 'node:stream'

declare module 'stream' {
  function compose(...stages: unknown[]): Duplex
}
