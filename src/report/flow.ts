// A few lines on where the chunks went, with the stage at fault in brackets.
import type { SketchedStage } from '../engine/graph/sketch'
import { t } from '../i18n/messages'
import { colour } from '../terminal/colour'
import { padEnd, widthOf } from '../terminal/layout'
import { visible } from '../terminal/visible'

const MOST_LINES = 4

/** Nothing, if it would take too much room. */
export function renderFlow(
  starts: SketchedStage[],
  atFault: number | undefined,
  width: number,
): string {
  const lines: string[] = []
  /** Where each label begins. */
  const drawn = new Map<SketchedStage, { row: number; column: number }>()
  const labelOf = ({ id, name, line }: SketchedStage): string => {
    const text = line
      ? t('report.stage', { name: visible(name), line: String(line) })
      : visible(name)
    return id === atFault ? colour.bad(`[${text}]`) : text
  }
  /** Adds to the last line, or goes on below it. Returns the column at which `text` ends. */
  const add = (arrow: string, label: string): number => {
    const line = lines.pop() ?? ''
    if (widthOf(`${line} ${arrow} ${label}`) <= width) lines.push(`${line} ${arrow} ${label}`)
    else lines.push(line, `      ${arrow} ${label}`)
    return widthOf(lines.at(-1) ?? '') - widthOf(label)
  }
  /** Runs the last line on to under a label above, and up to it. False if something is in the way. */
  const join = (arrow: string, shaft: string, stage: SketchedStage): boolean => {
    const { row = 0, column = 0 } = drawn.get(stage) ?? {}
    const ending = `${lines.at(-1)} ${arrow}`
    const between = lines.slice(row + 1, -1)
    if (row === lines.length - 1 || [...between, ending].some((line) => widthOf(line) > column + 1))
      return false
    const risers = between.map((line) => `${padEnd(line, column + 1)}│`)
    const rest = shaft.repeat(column + 1 - widthOf(ending))
    lines.splice(row + 1, Infinity, ...risers, `${ending}${rest}┘`)
    return true
  }
  const goOn = (stage: SketchedStage, column: number): void => {
    drawn.set(stage, { row: lines.length - 1, column })
    if (stage.isUnread && stage.onward.length === 0) add('──0──>', colour.faint(t('report.unread')))
    for (const [index, { to, chunks = '', piped }] of stage.onward.entries()) {
      const shaft = piped ? '─' : '╌'
      const arrow = `${shaft.repeat(2)}${chunks}${shaft.repeat(2)}`
      const isLast = index === stage.onward.length - 1
      const row = lines.length
      if (index > 0) lines.push(`${' '.repeat(column + 2)}${isLast ? '└' : '├'}─`)
      if (!drawn.has(to)) goOn(to, add(`${arrow}>`, labelOf(to)))
      else if (!join(arrow, shaft, to)) add(`${arrow}>`, t('report.again', { stage: labelOf(to) }))
      if (index > 0) lines[row] = lines[row]?.replace(/([└├])─ /, '$1──') ?? ''
    }
  }
  for (const start of starts) {
    lines.push(`    ${labelOf(start)}`)
    goOn(start, 4)
  }
  return lines.length <= MOST_LINES ? lines.join('\n') : ''
}
