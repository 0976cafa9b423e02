const decoder = new TextDecoder()
for await (const chunk of process.stdin) {
  process.stdout.write(decoder.decode(chunk, { stream: true }).toUpperCase())
}
