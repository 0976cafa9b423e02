// The page's plots. They stretch to any width, so every position is a percentage.

import type { StageBuffer, Step } from '../engine/graph/model'
import type { Side } from '../engine/node/streams'
import { t } from '../i18n/messages'
import { type Content, type Html, html } from '../report/html'

/** The events that are marked under a stage's plots, each with a shape of its own. */
export const MARKS: Partial<Record<Step['type'], string>> = {
  full: '▲',
  drain: '▽',
  pause: '‖',
  resume: '▷',
  end: '■',
  finish: '□',
  error: '✕',
}

const LANES: Array<Array<Step['type']>> = [
  ['full', 'drain'],
  ['pause', 'resume'],
  ['end', 'finish'],
  ['error'],
]
/** As a percentage of a plot's width. */
const MARK_WIDTH = 1.8

function percent(part: number, whole: number): number {
  return Number(((100 * part) / whole).toFixed(2))
}

function gapMark(steps: Step[]): Content {
  const gap = steps.findIndex(({ afterGap }) => afterGap)
  if (gap === -1) return ''
  return html`<span class="gap" style="left:${percent(gap, steps.length)}%"><b>${t('trace.page.gap')}</b></span>`
}

export function plot(steps: Step[], stage: number, side: Side, buffer: StageBuffer): Html {
  const top = 1.1 * Math.max(buffer.peak, buffer.highWaterMark, 1)
  const y = (level: number): number => percent(top - level, top)
  const levels = [...steps.map(({ moments }) => moments[stage]?.[side] ?? 0), 0]
  const corners = levels.flatMap((level, index) => {
    const [x, before] = [percent(index, steps.length || 1), levels[index - 1] ?? 0]
    return level === before ? [] : [`${x}% ${y(before)}%`, `${x}% ${y(level)}%`]
  })
  const outline = ['0% 100%', ...corners].join()
  const height = buffer.peak < buffer.highWaterMark / 2 ? 'low' : 'tall'
  return html`<div class="plot ${height}" style="--limit:${y(buffer.highWaterMark)}%">
<div class="area" style="clip-path:polygon(${outline})"></div>${gapMark(steps)}</div>`
}

/** A row for each lane that the stage uses. A mark that would cover another is left out. */
export function marks(steps: Step[], stage: number): Content {
  return LANES.map((lane) => {
    let taken = -Infinity
    const spans = steps.flatMap(({ type, stage: own }, index) => {
      const left = percent(index + 0.5, steps.length)
      if (own !== stage || !lane.includes(type) || left - taken < MARK_WIDTH) return []
      taken = left
      return html`<span class="${type}" style="left:${left}%">${MARKS[type]}</span>`
    })
    return spans.length > 0 ? html`<div class="marks" aria-hidden="true">${spans}</div>` : ''
  })
}
