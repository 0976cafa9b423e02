import { RewritingStream } from 'parse5-html-rewriting-stream'

const rewriter = new RewritingStream()

// TODO: upper-case the text inside the element of class "loud".

process.stdin.setEncoding('utf8').pipe(rewriter).pipe(process.stdout)
