// What plain Node makes of a file from its name and its package.json.
import { existsSync, readFileSync } from 'node:fs'
import { basename, dirname, extname, join } from 'node:path'

export interface NodeFormat {
  /** Left out where Node goes by the file's syntax. */
  format?: 'module' | 'commonjs' | 'unreadable'
  /** What decides it, in the learner's words. */
  by: string
}

export function nodeFormat(path: string): NodeFormat {
  const extension = extname(path)
  if (/^\.[cm][jt]s$/.test(extension))
    return { format: extension[1] === 'm' ? 'module' : 'commonjs', by: extension }
  return packageType(dirname(path))
}

function packageType(folder: string): NodeFormat {
  const manifest = join(folder, 'package.json')
  if (!existsSync(manifest)) {
    const isTop = dirname(folder) === folder || basename(folder) === 'node_modules'
    return isTop ? { by: 'import' } : packageType(dirname(folder))
  }
  try {
    // Node reads this file as UTF-8 only.
    const { type } = JSON.parse(new TextDecoder().decode(readFileSync(manifest)))
    const isSet = type === 'module' || type === 'commonjs'
    return isSet ? { format: type, by: `"type": "${type}"` } : { by: 'import' }
  } catch {
    return { format: 'unreadable', by: 'package.json' }
  }
}
