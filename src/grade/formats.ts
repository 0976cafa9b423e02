// Grades for other programs to read. Names of fields and columns are never translated.
import { t } from '../i18n/messages'
import { renderCsv } from '../report/csv'
import { type Html, html } from '../report/html'
import { plainMessage } from '../report/prose'
import { visible } from '../terminal/visible'
import { type Grades, marksByLearner } from './grade'
import type { Person } from './learners'
import { judgeFailed, type Mark } from './mark'

function errorOf({ problem }: Mark): string | undefined {
  return problem && plainMessage(problem.key, problem.values)
}

/** Fields may be added, but never changed or removed. */
export function gradesJson({ marks }: Grades): object[] {
  return marks.map((mark) => {
    const { problem, report, wasStopped, wasRepeated, ownFile, ...fields } = mark
    return { ...fields, error: errorOf(mark) }
  })
}

export function gradesCsv({ marks }: Grades): string {
  return renderCsv([
    ['learner', 'exercise', 'passed', 'diagnoses', 'message', 'file', 'seed'],
    ...marks.map((mark) => [
      mark.learner,
      mark.exercise,
      String(mark.passed),
      mark.diagnoses.map(({ id }) => id).join(' '),
      mark.untouched ? t('grade.untouched') : (errorOf(mark) ?? mark.diagnoses[0]?.message ?? ''),
      mark.file,
      mark.seed,
    ]),
  ])
}

/** A row for each learner. A mark that the workshop failed to give is left empty, and is no zero. */
export function gradebookCsv(grades: Grades): string {
  const ids = grades.wanted.map(({ id }) => id)
  const rows = marksByLearner(grades).map(({ learner, name, marks, total }) => {
    const cell = (id: string): string | number => {
      const mark = marks.get(id)
      return mark && judgeFailed(mark) ? '' : Number(mark?.passed ?? 0)
    }
    return [learner, name, ...ids.map(cell), total ?? '']
  })
  return renderCsv([['learner', 'name', ...ids, 'total'], ...rows])
}

/** XML cannot hold control characters or these two, even as entities. */
function storable(text: string): string {
  return visible(text).replace(/[\ufffe\uffff]/g, '\ufffd')
}

function counts(marks: Mark[]): Html {
  const errors = marks.filter(({ problem }) => problem).length
  const skipped = marks.filter(({ untouched }) => untouched).length
  const failures = marks.filter(({ passed }) => !passed).length - errors - skipped
  return html`tests="${marks.length}" failures="${failures}" errors="${errors}" skipped="${skipped}"`
}

function whyNotPassed(mark: Mark): Html {
  if (mark.untouched) return html`<skipped message="${t('grade.untouched')}"/>`
  const [first] = mark.diagnoses
  if (!first) return html`<error message="${storable(errorOf(mark) ?? '')}"/>`
  const details = mark.diagnoses.map(({ id, message }) => storable(`${id}: ${message}`)).join('\n')
  return html`<failure type="${first.id}" message="${storable(first.message)}">${details}</failure>`
}

function testCase(mark: Mark): Html {
  const start = html`    <testcase classname="${storable(mark.learner)}" name="${mark.exercise}" file="${storable(mark.file)}"`
  if (mark.passed) return html`${start}/>\n`
  return html`${start}>\n      ${whyNotPassed(mark)}\n    </testcase>\n`
}

/** A suite for each learner, and a case for each exercise that they handed in. */
export function gradesJunit({ learners, marks, seed }: Grades): string {
  const suite = ({ learner }: Person): Html => {
    const own = marks.filter((mark) => mark.learner === learner)
    return html`  <testsuite name="${storable(learner)}" ${counts(own)}>
    <properties><property name="seed" value="${seed}"/></properties>
${own.map(testCase)}  </testsuite>
`
  }
  return String(html`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="stream-quest" ${counts(marks)}>
${learners.map(suite)}</testsuites>
`)
}
