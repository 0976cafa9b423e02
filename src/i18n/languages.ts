import { readdirSync } from 'node:fs'
import { packageFile } from '../package-files'

export const DEFAULT_LANGUAGE = 'en'

/** A language exists when i18n/ has its file. */
export function knownLanguages(): string[] {
  const codes = readdirSync(packageFile('i18n')).flatMap(
    (file) => /^([a-z-]+)\.json$/.exec(file)?.[1] ?? [],
  )
  return [DEFAULT_LANGUAGE, ...codes.filter((code) => code !== DEFAULT_LANGUAGE).sort()]
}

/** The known language that a code or a locale name such as `es_MX.UTF-8` means. */
export function matchLanguage(name: string): string | undefined {
  const tag = name
    .trim()
    .toLowerCase()
    .replace(/[.@].*/, '')
    .replaceAll('_', '-')
  const known = knownLanguages()
  if (known.includes(tag)) return tag
  const related = known.filter((code) => code.split('-')[0] === tag.split('-')[0])
  // Another region will do if it writes the same way: zh_SG may have zh-cn, but zh_TW may not.
  return related.find((code) => !code.includes('-') || scriptOf(code) === scriptOf(tag))
}

function scriptOf(tag: string): string | undefined {
  return /^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2})?$/.test(tag)
    ? new Intl.Locale(tag).maximize().script
    : undefined
}

export function systemLanguage(): string | undefined {
  const { LC_ALL, LC_MESSAGES, LANG } = process.env
  const fromPlatform = (): string =>
    process.platform === 'linux' ? '' : Intl.DateTimeFormat().resolvedOptions().locale
  return matchLanguage(LC_ALL || LC_MESSAGES || LANG || fromPlatform())
}
