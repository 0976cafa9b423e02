import highlighter from 'highlight.js/lib/core'
import typescript from 'highlight.js/lib/languages/typescript'
import { Marked, type Tokens } from 'marked'
import type { Translate } from '../i18n/messages'
import { type Content, type Html, html, trustedHtml } from '../report/html'

highlighter.registerLanguage('ts', typescript)

export const LESSON_STYLES = 'guide/lesson.css'

/** `tabindex` lets a keyboard scroll a block that is wider than the window. */
export function codeBlock(code: Content): Html {
  return html`<pre tabindex="0"><code>${code}</code></pre>`
}

export function highlighted(source: string): Html {
  return trustedHtml(highlighter.highlight(source, { language: 'ts' }).value)
}

function isExample({ lang = '' }: Tokens.Code): boolean {
  return /^js\b/.test(lang)
}

/** A lesson's `js` blocks are whole programs. Its `ts` blocks only show types. */
export function examplesIn(markdown: string): string[] {
  const marked = new Marked()
  const found: string[] = []
  marked.walkTokens(marked.lexer(markdown), (token) => {
    if (token.type === 'code' && isExample(token as Tokens.Code)) found.push(token.text)
  })
  return found
}

/**
 * The workshop's own Markdown as HTML. A `<tag>` in it is text, as it is in the terminal.
 * `frameExample` may put something round each example.
 */
export function markdownHtml(
  markdown: string,
  t: Translate,
  frameExample = (block: Html, _index: number): Html => block,
): Html {
  let examples = 0
  const code = (token: Tokens.Code): Html => {
    const { text, lang = '' } = token
    const block = codeBlock(/^[jt]s\b/.test(lang) ? highlighted(text) : text)
    if (isExample(token)) return frameExample(block, examples++)
    if (lang !== 'output') return block
    return html`<figure class="output"><figcaption>${t('guide.output')}</figcaption>${block}</figure>`
  }
  const renderer = {
    code: (token: Tokens.Code) => String(code(token)),
    html: ({ text }: Tokens.HTML | Tokens.Tag) => String(html`${text}`),
  }
  return trustedHtml(new Marked({ renderer }).parse(markdown, { async: false }))
}
