// One stage on the page: its figures on the left, its buffers over the run on the right.

import { isTroubled, SIDES, type Stage } from '../engine/graph/model'
import { t } from '../i18n/messages'
import { placeName } from '../report/evidence'
import { escapeHtml, phrase } from '../report/html'
import type { Picture } from './model'
import { marks, plot } from './plot'
import { arrowInto, bufferText, otherFeeds, stageFigures, stageName, stageTroubles } from './words'

function arrow(trace: Picture, index: number): string {
  const kind = arrowInto(trace, index)
  const label = kind && kind !== 'direct' ? phrase(t(`trace.arrow.${kind}`)) : ''
  return `<p class="arrow">${kind ? `▼ ${label}` : ''}</p>`
}

/** The page's script fills these in at each step. */
function readings(stage: Stage): string {
  const rows = [
    ...(['in', 'out'] as const)
      .filter((way) => stage[way])
      .map((way) => [way, t(`trace.page.${way}`)]),
    ...SIDES.filter((side) => stage.buffers[side]).map((side) => [
      side,
      t(`trace.page.buffer.${side}`),
    ]),
  ].map(([name, label = '']) => `<dt>${phrase(label)}</dt><dd data-reading="${name}"></dd>`)
  return `<div class="readings"><h3>${phrase(t('trace.page.this-event'))}
<mark class="paused" hidden>${phrase(t('trace.page.paused'))}</mark></h3><dl>${rows.join('')}</dl></div>`
}

function plots({ steps }: Picture, stage: Stage, index: number): string {
  const figures = SIDES.map((side) => {
    const buffer = stage.buffers[side]
    if (!buffer) return ''
    const caption = `<b>${phrase(t(`trace.page.buffer.${side}`))}</b> ${phrase(bufferText(buffer, 'page'))}`
    return `<figure><figcaption>${caption}</figcaption>${plot(steps, index, side, buffer)}</figure>`
  })
  return `<div class="plots">${figures.join('')}${marks(steps, index)}</div>`
}

export function stageSection(trace: Picture, stage: Stage, index: number): string {
  const place = stage.place ? `<small>${escapeHtml(placeName(stage.place))}</small>` : ''
  const state = stage.state ? `<b class="state">${phrase(t(`trace.state.${stage.state}`))}</b>` : ''
  const figures = [...otherFeeds(trace, index), ...stageFigures(stage)]
  return `${arrow(trace, index)}
<section class="stage${isTroubled(stage) ? ' troubled' : ''}">
<header><h2>${escapeHtml(stageName(stage))} ${place}</h2>${state}</header>
<ul class="figures">${figures.map((text) => `<li>${escapeHtml(text)}</li>`).join('')}</ul>
${stageTroubles(stage)
  .map((text) => `<p class="trouble">${phrase(text)}</p>`)
  .join('')}
${readings(stage)}${plots(trace, stage, index)}
</section>`
}
