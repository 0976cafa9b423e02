// Whole and Bounded for a module exercise's function: a long input, with stalls on the way.
import { times } from '../engine/trial/random'
import { type Hearing, ownCopy } from './laws'
import { type Brake, Rig, resultsOf } from './rig'
import { printDigest } from './values'

const MANY = 1500

/** Whether a consumer that is there from the start gets nothing until all the input has been taken. */
async function gathers({ subject, solution, bench }: Hearing, items: unknown[]): Promise<boolean> {
  const rig = new Rig(bench, items, 'brisk', ['consumer'])
  void subject.start(solution, rig, bench)
  await bench.settle(() => rig.taken)
  return (rig.takenBeforeOutput ?? Infinity) >= items.length
}

async function stopForIntake(
  hearing: Hearing,
  rig: Rig,
  brake: Brake,
  room: number,
  count: number,
): Promise<never> {
  const { bench } = hearing
  if (brake === 'work') return bench.stop('queues-input', { name: rig.workName, count })
  if (rig.supplier?.endsWith(')'))
    return bench.stop('reads-ahead', { name: rig.supplier, count: room })
  const wasSilent = (rig.takenBeforeOutput ?? Infinity) >= rig.items.length
  if (wasSilent && (await gathers(hearing, rig.items))) return bench.stop('all-before-output')
  return bench.stop('never-pauses', { name: rig.supplier ?? 'source', count })
}

/** Stalls each thing that can stall, at the start and again midway. Leaves the last one stalled. */
async function withStalls(
  hearing: Hearing,
  items: unknown[],
  room: number,
): Promise<{ rig: Rig; done: Promise<unknown> }> {
  const { subject, solution, bench } = hearing
  bench.during('long')
  const rig = new Rig(bench, items, 'brisk', ['consumer'])
  rig.pulls = room < Infinity
  const done = subject.start(solution, rig, bench)
  let before = 0
  for (const [round, brake] of [...rig.brakes, ...rig.brakes].entries()) {
    if (round > 0) {
      before = rig.taken
      const flowed = rig.more()
      rig.stall()
      await Promise.race([flowed, done])
    }
    rig.stall(brake)
    await bench.settle(() => rig.taken)
    // A later round also counts what was taken on the way to its stall.
    if (rig.taken - before > (round > 0 ? 2 : 1) * room)
      await stopForIntake(hearing, rig, brake, room, rig.taken - before)
  }
  return { rig, done }
}

/** Bounded and Whole. Bounded offers far more, since a right solution takes little of it. */
export async function longWithStalls(hearing: Hearing): Promise<void> {
  const { subject, except, bench } = hearing
  const items = subject.many?.(bench.random) ?? subject.items(bench.random, MANY)
  if (!except.bounded) {
    const room = subject.room ?? 2 * items.length
    const copies = times(Math.ceil((3 * room) / items.length), () => items.map(ownCopy))
    const offered = ([] as unknown[]).concat(...copies)
    const { done } = await withStalls(hearing, offered, room)
    // It is left stalled for good, so a time-out of its own may rightly fail it later.
    void Promise.allSettled([done])
  }
  if (except.whole) return
  const { rig, done } = await withStalls(hearing, items, Infinity)
  rig.stall()
  await done
  printDigest(bench, [resultsOf(subject, rig)])
}
