import highlighter from 'highlight.js/lib/core'
import typescript from 'highlight.js/lib/languages/typescript'
import { Marked, type Tokens } from 'marked'
import type { Translate } from '../i18n/messages'
import { escapeHtml } from '../report/html'

highlighter.registerLanguage('ts', typescript)

/** `tabindex` lets a keyboard scroll a block that is wider than the window. */
export function codeBlock(html: string): string {
  return `<pre tabindex="0"><code>${html}</code></pre>`
}

/** The workshop's own Markdown as HTML. A `<tag>` in it is text, as it is in the terminal. */
export function markdownHtml(markdown: string, t: Translate): string {
  const code = ({ text, lang = '' }: Tokens.Code): string => {
    if (/^[jt]s\b/.test(lang))
      return codeBlock(highlighter.highlight(text, { language: 'ts' }).value)
    const block = codeBlock(escapeHtml(text))
    if (lang !== 'output') return block
    return `<figure class="output"><figcaption>${escapeHtml(t('guide.output'))}</figcaption>${block}</figure>`
  }
  const renderer = { code, html: ({ text }: Tokens.HTML | Tokens.Tag) => escapeHtml(text) }
  return new Marked({ renderer }).parse(markdown, { async: false })
}
