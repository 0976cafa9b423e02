const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
}

/** Safe as text or as a quoted attribute, in HTML and in XML. */
function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character)
}

/** Markup that is safe to put in a page. Only `html` and `trustedHtml` make it. */
class Markup {
  constructor(private readonly text: string) {}

  toString(): string {
    return this.text
  }

  toJSON(): string {
    return this.text
  }
}

export type Html = Markup
/** What may stand in a slot. `false`, `null` and `undefined` give nothing, and a list is joined. */
export type Content = Html | string | number | false | null | undefined | Content[]

function markupOf(content: Content): string {
  if (content instanceof Markup) return String(content)
  if (Array.isArray(content)) return content.map(markupOf).join('')
  return content === false || content == null ? '' : escapeHtml(String(content))
}

/** A template for HTML or XML. Text in a slot is escaped, also inside a quoted attribute. */
export function html(parts: TemplateStringsArray, ...slots: Content[]): Html {
  return new Markup(parts.map((part, index) => part + markupOf(slots[index])).join(''))
}

/** For markup that the workshop ships, or that a library has already escaped. */
export function trustedHtml(markup: string): Html {
  return new Markup(markup)
}

/** Plain text, with `code` in backticks, as HTML. */
export function phrase(text: string): Html {
  return new Markup(escapeHtml(text).replace(/`([^`]+)`/g, '<code>$1</code>'))
}

/** JSON that cannot close the `<script>` element that it stands in. */
export function scriptJson(value: unknown): Html {
  return new Markup(JSON.stringify(value).replaceAll('<', '\\u003c'))
}
