// A report of `verify` as HTML. It looks as it does in a terminal, and can wrap to fit a phone.
import { type Html, html } from '../report/html'
import { widthOf } from '../terminal/layout'

/** The start of a check's line: `  FAIL  cuts     `. */
const CHECK = /^ {2}\S+ {2,}(\w+ {2,})?/
const CARETS = /^ +\^+$/
/** A picture of a pipeline with branches is spoilt by wrapping. */
const BRANCHES = /[└├│┘]/

const indentOf = (line: string): number => line.search(/\S|$/)

/** Joins the lines that the terminal's width broke a sentence into. */
function paragraphsIn(lines: string[]): string[] {
  const paragraphs: string[] = []
  for (const [at, line] of lines.entries()) {
    const previous = lines[at - 1] ?? ''
    const endsCheck = indentOf(line) === 2 && (CHECK.test(previous) || indentOf(previous) > 2)
    if (at === 0 || CHECK.test(line) || endsCheck) paragraphs.push(line)
    else paragraphs.push(`${paragraphs.pop()}\n${line}`)
  }
  return paragraphs
}

/** Where in `line` a terminal's column is. */
function indexAt(line: string, column: number): number {
  let index = 0
  for (const character of line)
    if (widthOf(line.slice(0, index)) < column) index += character.length
  return index
}

/** Carets point at nothing once their line wraps, so what they point at is marked in the line too. */
function evidenceRow(line: string, next = ''): Html {
  if (CARETS.test(line)) return html`<span class="carets">${line}\n</span>`
  const columns = CARETS.test(next) ? [indentOf(next), next.length] : []
  const [start = line.length, end = line.length] = columns.map((column) => indexAt(line, column))
  const indent = Math.min(indentOf(line), start)
  const marked = start < end && html`<mark>${line.slice(start, end)}</mark>`
  return html`<span class="row"><span class="indent">${line.slice(0, indent)}</span>${line.slice(indent, start)}${marked}${line.slice(end)}\n</span>`
}

function paragraphHtml(text: string): Html {
  const [check = ''] = CHECK.exec(text) ?? []
  return html`<span class="prose">${check && html`<b>${check}</b>`}${text.slice(check.length)}\n</span>`
}

function blockHtml(block: string): Html | Html[] {
  const lines = block.split('\n')
  if (indentOf(block) < 4) return paragraphsIn(lines).map(paragraphHtml)
  if (BRANCHES.test(block)) return html`<span class="picture">${block}\n</span>`
  return lines.map((line, at) => evidenceRow(line, lines[at + 1]))
}

export function reportHtml(report: string): Html {
  const blocks = report.split('\n\n').map((block, at) => html`${at > 0 && '\n'}${blockHtml(block)}`)
  return html`<pre>${blocks}</pre>`
}
