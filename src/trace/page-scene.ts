// The animation's scenery: a card for each stage, with a tank for each buffer.
// assets/trace/scene.js draws the wires between them, and moves it all.
import { isTroubled, SIDES, type Stage } from '../engine/graph/model'
import type { Side } from '../engine/node/streams'
import { t } from '../i18n/messages'
import { placeName } from '../report/evidence'
import { escapeHtml, phrase } from '../report/html'
import type { Picture } from './model'
import type { Flag } from './page-frames'
import type { End, Layout } from './page-layout'
import { kindText, levelText, stageName } from './words'

const BADGES: Record<Flag, string> = {
  full: 'trace.page.full',
  overflow: 'trace.state.overflow',
  paused: 'trace.state.paused',
  ended: 'trace.state.ended',
  finished: 'trace.state.finished',
  error: 'trace.state.error',
}

function tank({ buffers }: Stage, side: Side): string {
  const buffer = buffers[side]
  if (!buffer) return ''
  const { highWaterMark, peak } = buffer
  const limit = levelText(highWaterMark, buffer)
  const title = `${t(`trace.page.buffer.${side}`)}, highWaterMark ${limit}`
  return `<div class="buffer" data-side="${side}" data-limit="${highWaterMark}" data-peak="${peak}" title="${escapeHtml(title)}">
<div class="tank"><i></i><small>${escapeHtml(limit)}</small></div>
<small>${phrase(t(`trace.side.${side}`))}</small> <b></b></div>`
}

function card(stage: Stage, index: number): string {
  const badges = Object.entries(BADGES).map(
    ([flag, key]) => `<span data-flag="${flag}" hidden>${phrase(t(key))}</span>`,
  )
  const left = stage.state
    ? `<span class="left">${phrase(t(`trace.state.${stage.state}`))}</span>`
    : ''
  const name = escapeHtml(stageName(stage))
  const tanks = SIDES.map((side) => tank(stage, side)).join('')
  return `<div class="card${isTroubled(stage) ? ' ends-badly' : ''}" data-node="${index}">
<strong title="${name}">${name}</strong><small class="place">${stage.place ? escapeHtml(placeName(stage.place)) : ''}</small>
<div class="buffers">${tanks || `<small>${phrase(kindText(stage) ?? t('trace.page.no-buffer'))}</small>`}</div>
<div class="badges">${badges.join('')}${left}</div></div>`
}

export function scene({ stages }: Picture, { ends, chains }: Layout): string {
  const node = (index: number): string => {
    const stage = stages[index]
    if (stage) return card(stage, index)
    const end = ends[index - stages.length] as End
    return `<div class="code-end" data-node="${index}">${phrase(t(`trace.page.end.${end}`))}</div>`
  }
  const column = (nodes: number[], index: number): string =>
    `<div class="column" style="grid-column:${2 * index + 1}">${nodes.map(node).join('')}</div>`
  const rows = chains.map((columns) => `<div class="chain">${columns.map(column).join('')}</div>`)
  return `<pipeline-scene tabindex="0" role="group" aria-label="${escapeHtml(t('trace.page.scene'))}">
<div class="ground"><svg aria-hidden="true"></svg>${rows.join('')}</div></pipeline-scene>`
}
