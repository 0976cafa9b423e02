import { Writable } from 'node:stream'
import { promisify } from 'node:util'

export default function (api) {
  const upload = promisify(api.upload).bind(api)
  return new Writable({
    objectMode: true,
    write ({ user, ...rest }, _encoding, done) {
      upload(rest).then(() => done(), (error) => this.destroy(error))
    }
  })
}
