const assert = require('node:assert/strict')
const { test } = require('node:test')
const { html, phrase, scriptJson } = require('../../dist/src/report/html')
const { selfContained } = require('../../dist/src/report/page')

const TEXT = `</script></title><i a="'">&amp;`
const ESCAPED = '&lt;/script&gt;&lt;/title&gt;&lt;i a=&quot;&#39;&quot;&gt;&amp;amp;'

test("a learner's text is escaped once, however deep it stands", () => {
  const page = html`<p title="${TEXT}">${[html`<b>${TEXT}</b>`, false, phrase(`\`${TEXT}\``)]}</p>`
  assert.equal(String(page), `<p title="${ESCAPED}"><b>${ESCAPED}</b><code>${ESCAPED}</code></p>`)
})

test("a learner's text closes neither a page's title nor its data", () => {
  const body = html`<script type="application/json">${scriptJson(TEXT)}</script>`
  const page = String(selfContained({ title: TEXT, styles: [], scripts: [], body }))
  assert.equal(/<title>(.*?)<\/title>/.exec(page)[1], ESCAPED)
  assert.equal(JSON.parse(/json">(.*?)<\/script>/.exec(page)[1]), TEXT)
})
