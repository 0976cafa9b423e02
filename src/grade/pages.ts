// The feedback as web pages. A learner's page stands alone, so that it can be sent to them.
import { readFileSync } from 'node:fs'
import { language, t } from '../i18n/messages'
import { packageFile } from '../package-files'
import { type Content, type Html, html, phrase, trustedHtml } from '../report/html'
import { plainMessage } from '../report/prose'
import { visible } from '../terminal/visible'
import { type Feedback, feedbackFor } from './feedback'
import { type Grades, marksByLearner } from './grade'
import { labels, type Person } from './learners'

export const INDEX_PAGE = 'index.html'

/** Windows keeps these for devices. */
const RESERVED = [
  'con',
  'prn',
  'aux',
  'nul',
  ...[...'123456789'].flatMap((n) => [`com${n}`, `lpt${n}`]),
]

/** A file name for each learner's page, in order, that any disk can hold and tell from the others. */
export function pageNames(learners: Person[]): string[] {
  const labelOf = labels(learners)
  const taken = new Set(['index', ...RESERVED])
  return learners.map(({ learner }) => {
    const words = labelOf(learner)
      .normalize('NFC')
      .match(/[\p{L}\p{M}\p{N}_]+/gu) ?? ['learner']
    const stem = [...words.join('-')].slice(0, 60).join('')
    let name = stem
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}-${copy}`
    taken.add(name.toLowerCase())
    return `${name}.html`
  })
}

function page(title: string, style: string, body: Html): string {
  return String(html`<!doctype html>
<html lang="${language()}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>
${trustedHtml(style)}</style>
<h1>${title}</h1>
${body}
</html>
`)
}

const prose = (text: string): Html => trustedHtml(String(phrase(text)))

function list(items: string[]): Content {
  return items.length > 0 && html`<ul>${items.map((item) => html`<li>${prose(item)}</li>`)}</ul>`
}

function learnerBody({ summary, notices, exercises }: Feedback): Html {
  const section = ({ entry, status, text, isReport }: Feedback['exercises'][number]): Html =>
    html`<details${(status === 'failed' || status === 'ungraded') && ' open'}>
<summary><b class="${status}">${t(`grade.feedback.${status}`)}</b> <code>${entry.id}</code> ${t(`exercise.${entry.id}`)}</summary>
${isReport ? html`<pre>${text}</pre>` : html`<p>${prose(text)}</p>`}
</details>
`
  return html`<p>${prose(summary)}</p>
${list(notices)}
${exercises.map(section)}`
}

/** Every page by its file name. The index is the teacher's, and no other page links to it. */
export function feedbackPages(grades: Grades): Map<string, string> {
  const style = readFileSync(packageFile('assets', 'grade', 'feedback.css'), 'utf8')
  const names = pageNames(grades.learners)
  const labelOf = labels(grades.learners)
  const pages = new Map<string, string>()
  const rows = marksByLearner(grades).map((sheet, at) => {
    const file = names[at] as string
    const feedback = feedbackFor(sheet, grades)
    const title = t('grade.feedback.title', { name: visible(sheet.name) })
    pages.set(file, page(title, style, learnerBody(feedback)))
    const failed = feedback.exercises.filter(({ status }) => status === 'failed')
    const cells = [
      html`<a href="${encodeURIComponent(file)}">${visible(labelOf(sheet.learner))}</a>`,
      `${sheet.passed}/${grades.wanted.length}`,
      failed.map(({ entry }, at) => html`${at > 0 && ' '}<code>${entry.id}</code>`),
    ]
    return html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>\n`
  })
  const titles = ['learner', 'passed', 'failed'].map(
    (name) => html`<th>${t(`grade.column.${name}`)}</th>`,
  )
  const general = grades.notices.filter(({ learner }) => learner === undefined)
  const index = html`<p>${prose(t('grade.feedback.for-teacher'))}</p>
<table><tr>${titles}</tr>
${rows}</table>
${list(general.map(({ key, values }) => plainMessage(key, values)))}`
  return pages.set(INDEX_PAGE, page(t('grade.feedback.index'), style, index))
}
