export default async function* (source) {
  const all = []
  for await (const item of source) all.push(item)
  while (all.length > 0) yield all.splice(0, 10)
}
