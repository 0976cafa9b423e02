import { request } from 'node:http'

const [url = ''] = process.argv.slice(2)

const post = request(url, { method: 'POST' }, (response) => {
  response.pipe(process.stdout)
})

process.stdin.pipe(post)
