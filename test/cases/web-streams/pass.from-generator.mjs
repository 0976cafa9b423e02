async function* shout(readable) {
  for await (const text of readable.setEncoding('utf8')) yield text.toUpperCase()
}

export default (readable) => ReadableStream.from(shout(readable))
