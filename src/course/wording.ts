// What a pack has to say about a failure, in place of the workshop's general words.
import { FAULTS, type Fault, type RaisedFault } from '../engine/trial/fault'
import { hasMessage } from '../i18n/messages'
import type { Entry } from './pack'

/** Finds the diagnosis and the messages of a fault that an exercise has raised. */
export function resolveFault({ pack }: Entry, raised: RaisedFault): Fault {
  const { kind } = raised
  const own = pack.prefix + kind
  const hasOwnWords = hasMessage(`fault.${own}.seen`) && hasMessage(`fault.${own}.cause`)
  const general = Object.hasOwn(FAULTS, kind) ? Object(FAULTS)[kind] : undefined
  if (!hasOwnWords && !general)
    return { ...raised, kind: 'unnamed', id: 'wrong-output', values: { kind } }
  const named = pack.diagnoses?.[kind]
  // A diagnosis that the workshop does not know is the pack's own.
  const id = named && !hasMessage(`mistake.${named}`) ? pack.prefix + named : named
  return { ...raised, kind: hasOwnWords ? own : kind, id: id ?? general ?? own }
}

/** The key of the exercise's own message for a diagnosis, if it has one. */
export function adviceFor({ id }: Entry, diagnosis: string): string | undefined {
  const key = `advice.${id}.${diagnosis}`
  return hasMessage(key) ? key : undefined
}

/** The key of the sentence for what a trial is trying, if there is one. */
export function situationFor({ pack }: Entry, situation: string): string | undefined {
  return [pack.prefix + situation, situation].map((name) => `situation.${name}`).find(hasMessage)
}
