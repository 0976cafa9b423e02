// A trace for the terminal: one box for each stage, with the data flowing down the screen.

import { isTroubled, SIDES, type Stage } from '../engine/graph/model'
import { t } from '../i18n/messages'
import { placeName } from '../report/evidence'
import { heading } from '../report/heading'
import { codeSpan, colour } from '../terminal/colour'
import { padEnd, screenWidth, truncate, widthOf, wrap } from '../terminal/layout'
import { gauge, history } from './gauge'
import type { Picture, Trace } from './model'
import { type Rows, railsFor } from './rails'
import {
  arrowInto,
  bufferText,
  otherFeeds,
  remarks,
  stageFigures,
  stageName,
  stageTroubles,
  trialText,
  verdictText,
} from './words'

const CALM = { top: '┌', side: '│', bottom: '└', line: '─', paint: colour.faint }
const TROUBLED = { top: '╔', side: '║', bottom: '╚', line: '═', paint: colour.bad }
/** The indent, the frame and the space after it. */
const MARGIN = 4

/** Wrapped, with `code` styled. A word too long for a line, such as a path in an error, is cut. */
function fit(text: string, width: number): string[] {
  const words = text.replace(/[!-~]+/g, (word) => truncate(word, width))
  const styled = words.replace(/`([^`]+)`/g, (_span, code) => codeSpan(code))
  return wrap(styled, width).split('\n')
}

/** As many on a line as fit, and none split. */
function columns(items: string[], width: number): string[] {
  const lines: string[] = []
  for (const item of items) {
    const joined = `${lines.at(-1)}   ${item}`
    if (lines.length > 0 && widthOf(joined) <= width) lines[lines.length - 1] = joined
    else lines.push(...wrap(item, width).split('\n'))
  }
  return lines
}

function bufferLines({ stages, steps }: Picture, index: number, width: number): string[] {
  const labelWidth = Math.max(...SIDES.map((side) => widthOf(t(`trace.side.${side}`)))) + 1
  return SIDES.flatMap((side) => {
    const buffer = stages[index]?.buffers[side]
    if (!buffer) return []
    const drawn = padEnd(t(`trace.side.${side}`), labelWidth) + gauge(buffer)
    const figures = bufferText(buffer, 'text')
    const oneLine = `${drawn} ${figures}`
    const lines = widthOf(oneLine) <= width ? [oneLine] : [drawn, ...fit(figures, width)]
    if (buffer.peak === 0 || buffer.peak < buffer.highWaterMark) return lines
    const label = `${' '.repeat(labelWidth)}${t('trace.over-time')} `
    const levels = history(steps, index, side, buffer, width - widthOf(label))
    return [...lines, colour.faint(label) + levels]
  })
}

function titleLine(stage: Stage, frame: typeof CALM, width: number): string {
  const state = stage.state ? ` ${t(`trace.state.${stage.state}`)}` : ''
  const room = width - widthOf(state) - 2
  const name = truncate(stageName(stage), room)
  const left = room - widthOf(name) - 2
  const place = stage.place && left > 8 ? `  ${truncate(placeName(stage.place), left)}` : ''
  const line = frame.line.repeat(room - widthOf(name + place) + 1)
  const shownState = isTroubled(stage) ? colour.bad(colour.strong(state)) : state
  return `${frame.paint(frame.top)} ${colour.strong(name)}${place} ${frame.paint(line)}${shownState}`
}

function box(trace: Picture, stage: Stage, index: number, width: number): string[] {
  const frame = isTroubled(stage) ? TROUBLED : CALM
  const lines = [
    ...otherFeeds(trace, index).flatMap((text) => fit(text, width)),
    ...columns(stageFigures(stage), width),
    ...bufferLines(trace, index, width),
    ...stageTroubles(stage).flatMap((text) => fit(text, width).map((line) => colour.strong(line))),
  ]
  if (lines.length === 0) lines.push('')
  const edge = (row: number): string => (row === lines.length - 1 ? frame.bottom : frame.side)
  return [
    titleLine(stage, frame, width),
    ...lines.map((line, row) => `${frame.paint(edge(row))} ${line}`),
  ]
}

function arrow(trace: Picture, index: number, width: number): string[] {
  const kind = arrowInto(trace, index)
  const gap = index > 0 ? [''] : []
  if (!kind) return gap
  if (kind === 'direct') return ['    ▼']
  const lines = wrap(t(`trace.arrow.${kind}`), width + 2, '    ▼ ', '      ').split('\n')
  return kind === 'writes' ? [...gap, ...lines] : lines
}

export function renderStages(trace: Picture): string {
  const rails = railsFor(trace.links)
  const width = screenWidth() - MARGIN - rails.width
  const lines: string[] = []
  const boxes = trace.stages.map((stage, index): Rows => {
    const first = lines.push(...arrow(trace, index, width))
    return [first, lines.push(...box(trace, stage, index, width)) - 1]
  })
  const railsAt = rails.draw(boxes)
  return lines.map((line, row) => `  ${railsAt(row)}${line}`.trimEnd()).join('\n')
}

function prose(text: string): string {
  return fit(text, screenWidth() - 2)
    .map((line) => `  ${line}`)
    .join('\n')
}

export function renderLegend({ stages }: Picture): string {
  const hasBuffers = stages.some(({ buffers }) => buffers.write || buffers.read)
  return hasBuffers ? colour.faint(prose(t('trace.legend'))) : ''
}

export function renderTrace(trace: Trace): string {
  const { verdict } = trace
  const paint = verdict.passed ? colour.good : colour.bad
  return [
    heading(verdict.entry, verdict.file),
    [paint(prose(verdictText(trace))), ...trialText(trace).map(prose)].join('\n'),
    renderStages(trace),
    ...remarks(trace).map(prose),
    renderLegend(trace),
  ]
    .filter(Boolean)
    .join('\n\n')
}
