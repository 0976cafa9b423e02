// The animation's scenery: a card for each stage, with a tank for each buffer.
// assets/trace/scene.mjs draws the wires between them, and moves it all.
import { isTroubled, SIDES, type Stage } from '../engine/graph/model'
import type { Side } from '../engine/node/streams'
import { t } from '../i18n/messages'
import { placeName } from '../report/evidence'
import { type Content, type Html, html, phrase } from '../report/html'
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

function tank({ buffers }: Stage, side: Side): Content {
  const buffer = buffers[side]
  if (!buffer) return ''
  const { highWaterMark, peak } = buffer
  const limit = levelText(highWaterMark, buffer)
  const title = `${t(`trace.page.buffer.${side}`)}, highWaterMark ${limit}`
  return html`<div class="buffer" data-side="${side}" data-limit="${highWaterMark}" data-peak="${peak}" title="${title}">
<div class="tank"><i></i><small>${limit}</small></div>
<small>${phrase(t(`trace.side.${side}`))}</small> <b></b></div>`
}

/** A name too long for its card wraps between its words: after a dot, or before a capital. */
function breakable(name: string): Content {
  return name
    .split(/(?<=\.)|(?<=[a-z])(?=[A-Z])/)
    .map((word, index) => [index > 0 && html`<wbr>`, word])
}

function card(stage: Stage, index: number): Html {
  const badges = Object.entries(BADGES).map(
    ([flag, key]) => html`<span data-flag="${flag}" hidden>${phrase(t(key))}</span>`,
  )
  const left = stage.state
    ? html`<span class="left">${phrase(t(`trace.state.${stage.state}`))}</span>`
    : ''
  const tanks = SIDES.flatMap((side) => tank(stage, side) || [])
  return html`<div class="card${isTroubled(stage) ? ' ends-badly' : ''}" data-node="${index}">
<strong>${breakable(stageName(stage))}</strong><small class="place">${stage.place ? placeName(stage.place) : ''}</small>
<div class="buffers">${tanks.length > 0 ? tanks : html`<small>${phrase(kindText(stage) ?? t('trace.page.no-buffer'))}</small>`}</div>
<div class="badges">${badges}${left}</div></div>`
}

export function scene({ stages }: Picture, { ends, chains }: Layout): Html {
  const node = (index: number): Html => {
    const stage = stages[index]
    if (stage) return card(stage, index)
    const end = ends[index - stages.length] as End
    return html`<div class="code-end" data-node="${index}">${phrase(t(`trace.page.end.${end}`))}</div>`
  }
  const column = (nodes: number[], index: number): Html =>
    html`<div class="column" style="grid-column:${2 * index + 1}">${nodes.map(node)}</div>`
  const rows = chains.map((columns) => html`<div class="chain">${columns.map(column)}</div>`)
  return html`<pipeline-scene tabindex="0" role="group" aria-label="${t('trace.page.scene')}">
<div class="ground"><svg aria-hidden="true"></svg>${rows}</div></pipeline-scene>`
}
