import { createDecipheriv } from 'node:crypto'

const [key, iv] = process.argv.slice(2).map((text) => Buffer.from(text))
const decipher = createDecipheriv('aes-256-cbc', key, iv)
for await (const chunk of process.stdin) process.stdout.write(decipher.update(chunk))
process.stdout.write(decipher.final())
