export default async function* inTens(source: AsyncIterable<number>) {
  // TODO: yield arrays of ten items, and then whatever is left over.
  for await (const item of source) {
    yield [item]
  }
}
