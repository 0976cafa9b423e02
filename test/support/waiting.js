const { setTimeout: sleep } = require('node:timers/promises')

/** Resolves to the first truthy result. The time limit is only there to end a failing test. */
async function eventually(attempt, describe = () => String(attempt)) {
  for (const giveUpAt = Date.now() + 60_000; Date.now() < giveUpAt; await sleep(25)) {
    const result = await attempt()
    if (result) return result
  }
  throw new Error(`Gave up waiting for: ${describe()}`)
}

module.exports = { eventually }
