import { open } from 'node:fs/promises'

const handle = await open(process.argv[2])
for await (const chunk of handle.createReadStream()) process.stdout.write(chunk)
