// Whole and Bounded for a program: more input than every buffer holds, with its output stalled.
import type { Run, Stage, Trial } from '../engine/trial/exercise'
import { cutEvery } from './cuts'
import type { ProgramInput } from './program'

const KIB = 1024
const CHUNK = 16 * KIB
const MOST_UNREAD = 1000

/**
 * A `bounded` program has to stop taking input. One that prints a `summary` has no output to wait
 * for, and is weighed instead, and a `weighed` one is held to both. One that is only held to be `whole` just has to reach the end.
 */
export type Rule = 'bounded' | 'summary' | 'weighed' | 'whole'

export const OFFERED: Record<Rule, number> = {
  bounded: 2048 * KIB,
  summary: 6144 * KIB,
  whole: 144 * KIB,
  weighed: 6144 * KIB,
}

export function longTrial(rule: Rule, make: () => ProgramInput): Trial {
  const isBounded = rule === 'bounded' || rule === 'weighed'
  const isWeighed = rule === 'summary' || rule === 'weighed'
  const drive = async (stage: Stage): Promise<void> => {
    const { args = [], file, chunks: given = [] } = make()
    const all = Buffer.concat(given.map((chunk) => Buffer.from(chunk)))
    // The last chunk is short, so that its write does not pause the input.
    const chunks = [...cutEvery(all.subarray(0, -100), CHUNK), all.subarray(-100)]
    const watchedFile = file && stage.file(file.name, file.content)
    const offered = file?.content.length ?? all.length
    stage.during('long')
    const run = stage.start({
      args: watchedFile ? [watchedFile, ...args] : args,
      watchedFile,
      chunkSizes: file ? [] : chunks.map((chunk) => chunk.length),
      // However little it prints, it meets a `write()` that returns false.
      holdOutput: rule === 'whole' ? 'full' : true,
      weighInput: isWeighed,
      outputLimit: 8 * Math.max(offered, OFFERED.bounded),
    })
    run.send(all)
    run.endInput()
    await expectBackpressure(stage, run, isBounded ? offered : Infinity)
    if (rule === 'weighed') expectAllRead(stage, run)
    if (isWeighed) expectNotKept(stage, run, offered)
  }
  return { check: isBounded ? 'slow' : 'long', chunks: [], drive }
}

const inKilobytes = (taken: number, offered: number): { taken: number; offered: number } => ({
  taken: Math.round(Math.min(taken, offered) / KIB),
  offered: Math.round(offered / KIB),
})

/** Small chunks weigh little, but a buffer that keeps one for each record has no bound either. */
function expectAllRead(stage: Stage, { facts }: Run): void {
  const count = Math.max(0, ...facts.streams.map(({ unread, isRead }) => (isRead ? 0 : unread)))
  if (count > MOST_UNREAD) stage.fail('left-unread', { count })
}

function expectNotKept(stage: Stage, { notes }: Run, offered: number): void {
  const kept = notes.find((note) => note.kind === 'keeps')?.bytes ?? 0
  if (notes.some(({ kind }) => kind === 'reads-all-stdin'))
    stage.fail('keeps-input', inKilobytes(offered, offered))
  else if (kept > offered / 2) stage.fail('keeps-input', inKilobytes(kept, offered))
}

/** The `slow` check of a program started with `holdOutput`: it may take half of what is on offer. */
export async function expectBackpressure(stage: Stage, run: Run, offered: number): Promise<void> {
  // A program that goes round process.stdout, with blocking writes of its own, is never held.
  const wasHeld = await run.until(() => run.state.held > 0)
  await run.settle()
  const first = wasHeld ? Math.max(run.state.taken, run.state.held) : 0
  if (wasHeld && offered < Infinity) {
    run.release('briefly')
    await run.settle()
  }
  // What it took on the way to the second stall counts too, so that has more room.
  const isStillTaking = run.state.held > 0 && run.state.taken - first > 0.75 * offered
  const taken = isStillTaking ? run.state.taken : first
  run.release()
  await run.finish()
  if (taken <= offered / 2) return
  const [earliest, second] = run.facts.stdoutWrites
  const kind = second && !earliest?.afterInput ? 'keeps-taking' : 'all-before-output'
  stage.fail(kind, inKilobytes(taken, offered))
}
