// A reader or a client that the trial sends away.
import { type Evidence, errorsOf, firstOf, named, type Rule } from '../diagnosis'
import type { SeenError } from '../errors-seen'

const isClientGone = ({ exercise }: Evidence, { code = '' }: SeenError): boolean =>
  exercise.kind === 'server' && /ECONNRESET|PREMATURE_CLOSE|ABORT_ERR/.test(code)

/** The judge's stdout fails, and its clients go away, only on purpose. */
export function isPlanned(evidence: Evidence, error: SeenError): boolean {
  const isStdouts = error.stream?.origin === 'stdout' && /EPIPE|ENOSPC|EIO/.test(error.code ?? '')
  return isStdouts || isClientGone(evidence, error)
}

export const departureUnhandled: Rule = (evidence) => {
  const { outcome, code } = evidence
  const [error] = errorsOf(evidence)
  if (!outcome.crash || !error) return undefined
  const isReaderGone = error.code === 'EPIPE' && error.stream?.origin === 'stdout'
  if (!isReaderGone && !isClientGone(evidence, error)) return undefined
  const names = isReaderGone
    ? [/^pipeline$/, /^pipe$/, /^(write|log)$/]
    : [/^pipeline$/, /^createServer$/]
  const call = firstOf(names, (name) => code.calls(name).at(-1))
  return named('crashed', {
    cause: isReaderGone ? 'epipe-unhandled' : 'client-left-unhandled',
    place: call && code.spot(call),
  })
}
