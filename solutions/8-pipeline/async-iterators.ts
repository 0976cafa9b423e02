export default async function* inTens<T>(
  source: AsyncIterable<T>,
): AsyncGenerator<T[]> {
  let batch: T[] = []
  for await (const item of source) {
    batch.push(item)
    if (batch.length === 10) {
      yield batch
      batch = []
    }
  }
  if (batch.length > 0) yield batch
}
