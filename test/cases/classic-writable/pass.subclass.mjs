import { Stream } from 'node:stream'

class Counter extends Stream {
  writable = true
  total = 0
  write(chunk) {
    this.total += chunk.length
    return true
  }
  end(chunk = '') {
    this.write(chunk)
    if (this.writable) this.emit('total', this.total)
    this.destroy()
  }
  destroy() {
    this.writable = false
    this.emit('close')
  }
}

export default (report) => new Counter().on('total', report)
