import { RewritingStream } from 'parse5-html-rewriting-stream'

const rewriter = new RewritingStream()
let loud = false
rewriter.on('startTag', (tag, raw) => {
  loud = raw.includes('loud')
  rewriter.emitRaw(raw)
})
rewriter.on('endTag', (tag, raw) => {
  loud = false
  rewriter.emitRaw(raw)
})
rewriter.on('text', (_, raw) => rewriter.emitRaw(loud ? raw.toUpperCase() : raw))
process.stdin.setEncoding('utf8').pipe(rewriter).pipe(process.stdout)
