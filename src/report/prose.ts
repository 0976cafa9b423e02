import type { MessageValue, MessageValues } from '../engine/diagnose/diagnosis'
import { t } from '../i18n/messages'
import { bytesText } from '../i18n/sizes'
import { codeSpan } from '../terminal/colour'
import { screenWidth, wrap } from '../terminal/layout'
import { visible } from '../terminal/visible'

function worded(value: MessageValue): string | number {
  if (typeof value !== 'object') return typeof value === 'string' ? visible(value) : value
  return 'bytes' in value ? bytesText(value.bytes) : t(value.message, { count: value.count ?? 0 })
}

/** A message as plain text. Values are made safe for a terminal, so they may be the learner's. */
export function plainMessage(key: string, values: MessageValues = {}): string {
  const safe = Object.entries(values).map(([name, value]) => [name, worded(value)])
  return t(key, Object.fromEntries(safe))
}

/** The same with its `code` styled. */
export function message(key: string, values?: MessageValues): string {
  return styleCode(plainMessage(key, values))
}

export function styleCode(text: string): string {
  return text.replace(/`([^`]+)`/g, (_span, code) => codeSpan(code))
}

/** The same, wrapped to the screen. */
export function paragraph(key: string, values?: MessageValues, prefix = ''): string {
  return wrap(message(key, values), screenWidth(), prefix)
}
