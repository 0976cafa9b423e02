// What anyone may read. Paths are looked up in a map, and never reach the file system.
import { readdirSync, readFileSync } from 'node:fs'
import type { ServerResponse } from 'node:http'
import { extname } from 'node:path'
import { language } from '../../i18n/messages'
import { packageFile } from '../../package-files'

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.json': 'application/json',
  '.csv': 'text/csv',
  '.svg': 'image/svg+xml',
}

let assets: Map<string, string> | undefined
let guide: Map<string, string> | undefined

function readAssets(): Map<string, string> {
  const folder = packageFile('assets', 'board')
  return new Map(
    readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`, 'utf8')]),
  )
}

function renderGuide(): Map<string, string> {
  const { guideFiles }: typeof import('../../guide/site') = require('../../guide/site')
  return guideFiles(language())
}

export function publicFile(pathname: string): { extension: string; content: string } | undefined {
  const [, folder, rest = ''] = /^\/(assets|guide)\/(.*)$/.exec(pathname) ?? []
  const path = rest.replace(/(?<=^|\/)$/, 'index.html')
  if (folder === 'assets') assets ??= readAssets()
  if (folder === 'guide') guide ??= renderGuide()
  const content = folder && (folder === 'assets' ? assets : guide)?.get(path)
  return content === undefined ? undefined : { extension: extname(path), content }
}

export function send(
  response: ServerResponse,
  status: number,
  extension: string,
  content: string,
): void {
  response.writeHead(status, {
    'content-type': `${TYPES[extension] ?? 'text/plain'}; charset=utf-8`,
    'content-length': Buffer.byteLength(content),
  })
  response.end(content)
}
