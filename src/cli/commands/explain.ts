import type { ChildProcess } from 'node:child_process'
import { isDeepStrictEqual } from 'node:util'
import type { ExplainedProgram, Explanation } from '../../explain/explanation'
import { startProgram } from '../../explain/launch'
import { type Watching, watchProgram } from '../../explain/running'
import { prepareNumbers } from '../../i18n/messages'
import { UsageError } from '../../i18n/usage-error'
import { warn } from '../../report/print'
import { checkReadable } from '../choose'
import { type Command, EXIT } from '../command'

/** Loaded once the program is under way, so that it does not wait for them. */
function loadViews() {
  const { drawOnStderr }: typeof import('../../terminal/stderr') = require('../../terminal/stderr')
  drawOnStderr()
  return {
    ...(require('../../explain/explanation') as typeof import('../../explain/explanation')),
    ...(require('../../explain/text') as typeof import('../../explain/text')),
    ...(require('../../explain/json') as typeof import('../../explain/json')),
  }
}

/** Node starts while the file is read. */
function begin(
  file: string,
  args: string[],
  stdoutTo: 1 | 2,
): { subject: ExplainedProgram; child: ChildProcess } {
  const plain = startProgram(file, args, false, stdoutTo)
  const {
    prepareProgram,
  }: typeof import('../../engine/load/prepare') = require('../../engine/load/prepare')
  const { needsLoader }: typeof import('../../explain/program') = require('../../explain/program')
  const prepared = prepareProgram(file)
  const subject = { file, args, prepared, needsLoader: needsLoader(prepared) }
  if (!subject.needsLoader) return { subject, child: plain }
  plain.kill('SIGKILL')
  return { subject, child: startProgram(file, args, true, stdoutTo) }
}

function pageFiles(): typeof import('../../trace/page-file') {
  return require('../../trace/page-file')
}

function writePage(file: string, explanation: Explanation): void {
  const { explanationPage }: typeof import('../../explain/page') = require('../../explain/page')
  pageFiles().writePageFile(file, explanationPage(explanation))
}

export default {
  flags: { html: 'string' },
  maxArgs: Infinity,
  passesArgsOn: true,
  async run({ args: [file, ...args], flags, answer }) {
    const html = flags.html as string | undefined
    if (file === undefined) throw new UsageError('explain.no-file')
    checkReadable(file)
    if (html) pageFiles().checkPageFile(html)
    const { subject, child } = begin(file, args, flags.json ? 2 : 1)

    const told = new Set<string>()
    const onQuiet = (watching: Watching): void => {
      const explanation = views.explanationOf(subject, watching)
      const before = told.size
      for (const { id } of explanation.diagnoses) told.add(id)
      if (told.size > before) process.stderr.write(`\n${views.renderExplanation(explanation)}\n\n`)
    }
    // A first report takes long to work out, so one is thrown away while the program is at work.
    const onStart = (watching: Watching): void => {
      views.renderExplanation(views.explanationOf(subject, watching))
      prepareNumbers()
    }
    // Node takes about as long to exit as the explanation takes to work out.
    let likely: { ending: Watching; explanation: Explanation } | undefined
    const onRest = (watching: Watching): void => {
      const ending = { ...watching, exit: { code: 0 } }
      likely = { ending, explanation: views.explanationOf(subject, ending) }
    }
    const plan = {
      program: subject.prepared.program,
      needsLoader: subject.needsLoader,
      forPage: !!html,
    }
    const watched = watchProgram(child, plan, {
      onStart,
      onQuiet,
      onRest,
      onIgnored: () => warn('explain.ignored'),
    })
    const views = loadViews()

    const ending = await watched
    const explanation =
      likely && isDeepStrictEqual(likely.ending, ending)
        ? likely.explanation
        : views.explanationOf(subject, ending)
    if (!flags.json) process.stderr.write(`\n${views.renderExplanation(explanation)}\n`)
    if (html) writePage(html, explanation)
    if (flags.json) answer({ ...views.explanationJson(explanation), html }, () => '')
    else if (html) warn('trace.html.written', { file: html })
    return explanation.diagnoses.length > 0 ? EXIT.failed : EXIT.success
  },
} satisfies Command
