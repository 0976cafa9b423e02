module.exports = async (lines, sink) => {
  for (const line of lines) await new Promise((resolve) => sink.write(line, resolve))
  await new Promise((resolve) => sink.end(resolve))
}
