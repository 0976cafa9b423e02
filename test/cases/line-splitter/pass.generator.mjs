import through2 from 'through2'

export default () =>
  through2.obj(async function* (source) {
    const decoder = new TextDecoder()
    let rest = ''
    for await (const chunk of source) {
      const lines = (rest + decoder.decode(chunk, { stream: true })).split(/\r?\n/)
      rest = lines.pop()
      yield* lines
    }
    if (rest) yield rest
  })
