module.exports = (readable) => {
  const chunks = readable[Symbol.asyncIterator]()
  const decoder = new TextDecoder()
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next()
      if (done) return controller.close()
      controller.enqueue(decoder.decode(value, { stream: true }).toUpperCase())
    },
  }).pipeThrough(new TextEncoderStream())
}
