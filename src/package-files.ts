import { join } from 'node:path'

/** A path inside the installed package. This file runs from dist/src. */
export function packageFile(...parts: string[]): string {
  return join(__dirname, '..', '..', ...parts)
}
