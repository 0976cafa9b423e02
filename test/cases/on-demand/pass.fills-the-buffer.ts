import { Readable } from 'node:stream'

class Stamps extends Readable {
  constructor(private left: number, private readonly now: () => Date) {
    super()
  }

  override _read(): void {
    while (this.left-- > 0) {
      if (!this.push(`${this.now().toISOString()}\n`)) return
    }
    this.push(null)
  }
}

export default (count: number, now: () => Date) => new Stamps(count, now)
