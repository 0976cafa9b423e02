module.exports = (source) => {
  const items = source[Symbol.asyncIterator]()
  return {
    [Symbol.asyncIterator]() {
      return this
    },
    async next() {
      const batch = []
      while (batch.length < 10) {
        const { done, value } = await items.next()
        if (done) break
        batch.push(value)
      }
      return batch.length ? { done: false, value: batch } : { done: true }
    },
  }
}
