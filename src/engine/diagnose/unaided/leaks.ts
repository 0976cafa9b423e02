// One end of a `pipe` went away, and what it was joined to stayed open.
import { firstOf, named } from '../diagnosis'
import { pipesOf } from '../rules/flow'
import { madeAt, streamName } from '../stages'
import {
  chainFrom,
  isBroken,
  isEndpoint,
  isTheirs,
  nextTo,
  type Stream,
  streamsIn,
  type UnaidedRule,
  type UnaidedRun,
} from './run'

/** Time enough for a handler to have closed it. */
const STILL_MS = 90

function isLeftOpen(run: UnaidedRun, stream: Stream): boolean {
  const { destroyed, ended, finished, origin } = stream
  const isSettled = run.atRest || stream.stillFor >= STILL_MS
  return (
    origin === 'made' &&
    !destroyed &&
    !ended &&
    !finished &&
    !stream.isEnding &&
    isSettled &&
    isTheirs(run, stream)
  )
}

/** Every way onward from it ends at a broken stream. */
function leadsNowhere(run: UnaidedRun, stream: Stream, passed: Stream[] = []): boolean {
  if (isBroken(stream)) return true
  const onward = nextTo(run, stream, 'onward').filter(
    (next) => !passed.includes(next) && !/^std(out|err)$/.test(next.name),
  )
  return onward.length > 0 && onward.every((next) => leadsNowhere(run, next, [...passed, stream]))
}

function sourcesLeftBy(run: UnaidedRun, broken: Stream): Stream[] {
  return chainFrom(run, broken, 'back').filter((one) => {
    const isPerClient =
      isEndpoint(broken) && !one.writable && nextTo(run, one, 'onward').length === 1
    return (one.holdsFile || isPerClient) && isLeftOpen(run, one) && leadsNowhere(run, one)
  })
}

function filesLeftBy(run: UnaidedRun, broken: Stream): Stream[] {
  if (broken.at.destroy && !broken.error) return []
  return chainFrom(run, broken, 'onward').filter((one) => {
    const pipes = pipesOf(run).filter(({ to }) => to === one)
    const line = pipes[0] && run.sources[pipes[0].place.file]?.split('\n')[pipes[0].place.line - 1]
    const isShared = pipes.length !== 1 || !!one.at.write || /\bend\s*:\s*false/.test(line ?? '')
    return one.holdsFile && isLeftOpen(run, one) && !isShared
  })
}

export const leaked: UnaidedRule = (run) => {
  const { ending, crash } = run.outcome
  // A program that gives up with `process.exit` closes everything by that.
  const givesUp = !run.atRest && !run.wasInterrupted && ending.kind === 'exit' && ending.code !== 0
  if (crash ? crash.code !== 'EMFILE' : givesUp) return undefined
  const candidates = streamsIn(run).filter(
    (one) => isBroken(one) && one.origin !== 'stdout' && isTheirs(run, one),
  )
  return firstOf(candidates, (broken) => {
    const [sources, files] = [sourcesLeftBy(run, broken), filesLeftBy(run, broken)]
    const open = [...sources, ...files]
    if (open.length === 0) return undefined
    const pipe = pipesOf(run).find(({ from, to }) => (sources.length > 0 ? to : from) === broken)
    const values = {
      stream: streamName(run, broken),
      open: open.map((one) => `\`${streamName(run, one)}\``).join(', '),
      error: broken.error?.message ?? '',
    }
    const hasFailed = broken.error && !/^(aborted|Premature close)$/.test(broken.error.message)
    return named('stream-leaked', {
      cause: hasFailed ? 'left-open-by-failure' : 'left-open-by-close',
      values,
      place: pipe?.place ?? madeAt(run, open[0]),
      stage: broken.id,
    })
  })
}
