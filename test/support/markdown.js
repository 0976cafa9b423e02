const { Marked } = require('marked')

/** The fenced code blocks of a Markdown text, in order. */
function codeBlocks(markdown) {
  const blocks = []
  const marked = new Marked()
  marked.walkTokens(marked.lexer(markdown), ({ type, lang, text }) => {
    if (type === 'code') blocks.push({ lang, text })
  })
  return blocks
}

module.exports = { codeBlocks }
