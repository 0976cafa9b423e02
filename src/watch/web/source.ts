import type { Place } from '../../engine/record/recording'
import { highlighted } from '../../guide/markdown'
import { placeName } from '../../report/evidence'
import { type Html, html } from '../../report/html'
import { visible } from '../../terminal/visible'

const LINES_AROUND = 2
/** Of a minified line, the rest would help nobody. */
const LONGEST_LINE = 300

/** The part of the line that matters, if one does. Its column counts from 1. */
export type MarkedPlace = Place & { column?: number; length?: number }

function shown(text: string): string {
  return visible(text.slice(0, LONGEST_LINE).replaceAll('\t', '  '))
}

function pointedAt(text: string, { column, length = 1 }: MarkedPlace): Html {
  if (!column || column > LONGEST_LINE) return highlighted(shown(text))
  const piece = (from: number, to?: number): string => shown(text.slice(from, to))
  const [start, end] = [column - 1, column - 1 + length]
  return html`${piece(0, start)}<u>${piece(start, end)}</u>${piece(end)}`
}

/** The learner's line, marked, among its neighbours. */
export function sourceHtml(spot: MarkedPlace, sources: Record<string, string>): Html {
  const lines = sources[spot.file]?.replace(/\r?\n$/, '').split(/\r?\n/) ?? []
  const first = Math.max(1, spot.line - LINES_AROUND)
  const rows = lines.slice(first - 1, spot.line + LINES_AROUND).map((text, index) => {
    const number = first + index
    return number === spot.line
      ? html`<mark data-line="${number}"><span>${pointedAt(text, spot)}</span></mark>`
      : html`<div data-line="${number}"${Math.abs(number - spot.line) > 1 ? html` class="far"` : ''}><span>${highlighted(shown(text))}</span></div>`
  })
  return html`<figure class="source" aria-label="${placeName(spot)}">${rows}</figure>`
}
