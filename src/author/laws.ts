// The laws that a few items can try on a module exercise's function. `stalls.ts` has the others.
import type { Bench, Exercise, Scenario, Solution } from '../engine/trial/exercise'
import { times } from '../engine/trial/random'
import { cutAt } from './cuts'
import type { Pace } from './pace'
import { Rig, resultsOf, type Subject } from './rig'
import { formatValue, showItems } from './values'

const EMPTY = Buffer.alloc(0)

export interface Hearing {
  subject: Subject
  except: NonNullable<Exercise['except']>
  solution: Solution
  bench: Bench
}

/** A solution may change the objects that it is given. */
export function ownCopy(item: unknown): unknown {
  if (typeof item !== 'object' || item === null) return item
  if (Array.isArray(item)) return item.map(ownCopy)
  return item.constructor === Object ? { ...item } : item
}

const rigFor = ({ bench }: Hearing, items: unknown[], pace?: Pace): Rig =>
  new Rig(bench, items.map(ownCopy), pace)

async function playOn({ subject, solution, bench }: Hearing, rig: Rig): Promise<string> {
  await subject.start(solution, rig, bench)
  return resultsOf(subject, rig)
}

const play = (hearing: Hearing, items: unknown[], pace?: Pace): Promise<string> =>
  playOn(hearing, rigFor(hearing, items, pace))

/** Shows the items and prints the results, which are compared with the reference's. */
async function playInView(hearing: Hearing, rig: Rig): Promise<string> {
  showItems(hearing.bench, rig.items)
  const results = await playOn(hearing, rig)
  hearing.bench.print(results.endsWith('\n') ? results : `${results}\n`)
  return results
}

/** Bytes are cut afresh, so that a stream has something to remember between them. */
function fewItems({ subject, except, bench }: Hearing, count: number): unknown[] {
  const items = subject.items(bench.random, count)
  if (except['any-cut'] || !items.every(Buffer.isBuffer)) return items
  const bytes = Buffer.concat(items)
  const size = Math.ceil(bytes.length / count) - 3
  const evenly = times(bytes.length / size, (index) => (index + 1) * size)
  return cutAt(bytes, [...evenly, bytes.indexOf('\r\n') + 1])
}

/** The first line of each that differs. */
function contrast(wanted: string, got: string): { wanted: string; got: string } {
  const [one, other] = [wanted.split('\n'), got.split('\n')]
  const index = one.findIndex((line, at) => line !== other[at])
  const shown = (line = ''): string => (line.length > 40 ? `${line.slice(0, 39)}…` : line || '∅')
  return { wanted: shown(one.at(index)), got: shown(other[index < 0 ? one.length : index]) }
}

/**
 * Any cut, Independent, Any pace, and the empty chunk of Any value. The first run is compared with
 * the reference's, and each of the others with the first.
 */
export async function sameInAnyCompany(hearing: Hearing): Promise<void> {
  const { except, bench } = hearing
  const items = fewItems(hearing, 5)
  bench.during('again')
  const ordinary = rigFor(hearing, items)
  const plain = await playInView(hearing, ordinary)
  const expect = (fault: string, got: string, wanted = plain): void => {
    if (got !== wanted) bench.stop(fault, contrast(wanted, got))
  }

  if (!except.independent) {
    const others = fewItems(hearing, 8)
    const alone = await play(hearing, others)
    bench.during('two-at-once')
    const [first, second] = await Promise.all([play(hearing, items), play(hearing, others)])
    expect('streams-mix', first)
    expect('streams-mix', second, alone)
  }
  for (const pace of except['any-pace'] ? [] : (['at-once', 'late'] as const)) {
    bench.during(pace)
    expect('depends-on-pace', await play(hearing, items, pace))
  }
  if (!except['any-pace'] && ordinary.hasSource && ordinary.brakes.length > 0) {
    bench.during('input-first')
    const rig = rigFor(hearing, items, 'late')
    rig.inputPace = 'at-once'
    expect('depends-on-pace', await playOn(hearing, rig))
  }
  if (!except['any-value'] && items.every(Buffer.isBuffer)) {
    bench.during('empty-chunk')
    expect(
      'trips-on-empty',
      await play(
        hearing,
        items.flatMap((item) => [EMPTY, item]),
      ),
    )
  }
}

/** Independent: a failure in one call leaves alone the calls that began just before and after it. */
export async function besideOthers(hearing: Hearing, failure: Scenario): Promise<void> {
  const { subject, solution, bench } = hearing
  const items = fewItems(hearing, 5)
  const alone = await play(hearing, items)
  const begin = (): { rig: Rig; done: Promise<unknown> } => {
    const rig = new Rig(bench, items.map(ownCopy), 'steady', ['consumer', 'work'])
    return { rig, done: subject.start(solution, rig, bench) }
  }
  const [before, failing, after] = [begin(), failure(solution, bench), begin()]
  bench.during('two-at-once')
  await failing
  for (const { rig, done } of [before, after]) {
    rig.stall()
    await done
    const got = resultsOf(subject, rig)
    if (got !== alone) bench.stop('streams-mix', contrast(alone, got))
  }
}

/** Any value: no input, the same item again and again, and the exercise's own odd ones. */
export async function anyValue(hearing: Hearing): Promise<void> {
  const { subject, except, bench } = hearing
  if (except['any-value']) return
  const [first, ...rest] = subject.items(bench.random, 2)
  const inputs = {
    'no-input': subject.neverEmpty ? undefined : [],
    repeated: Buffer.isBuffer(first) ? undefined : [first, first, first, first, ...rest],
    'odd-values': subject.odd?.(bench.random),
  }
  for (const [situation, items] of Object.entries(inputs)) {
    if (!items) continue
    bench.during(situation)
    const rig = rigFor(hearing, items)
    const results = await playInView(hearing, rig)
    if (situation === 'repeated') await withOneObject(hearing, items, rig, results)
  }
}

/** The repeats are one object, and not copies. A solution that changes what it gets is spared. */
async function withOneObject(
  hearing: Hearing,
  items: unknown[],
  copies: Rig,
  wanted: string,
): Promise<void> {
  if (copies.items[0] === items[0] || formatValue(copies.items) !== formatValue(items)) return
  hearing.bench.during('same-object')
  const got = await playOn(hearing, new Rig(hearing.bench, items))
  if (got !== wanted) hearing.bench.stop('goes-by-identity', contrast(wanted, got))
}
