module.exports = (readable) =>
  new ReadableStream({
    start(controller) {
      readable.setEncoding('utf8')
      readable.on('data', (text) => controller.enqueue(text.toUpperCase()))
      readable.on('end', () => controller.close())
    },
  })
