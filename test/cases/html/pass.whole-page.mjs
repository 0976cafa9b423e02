import { text } from 'node:stream/consumers'

const page = await text(process.stdin)
process.stdout.write(page.replace(/(?<=class="loud">)[^<]*/g, (s) => s.toUpperCase()))
