export default async function* (source) {
  const held = []
  for await (const item of source) {
    if (held.push(item) === 10) yield held.splice(0)
  }
  if (held.length) yield held
}
