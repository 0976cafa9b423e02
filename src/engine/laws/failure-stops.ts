import type { Law, LawContext, PlannedFailure } from './law'

/** A failure is not hidden, and no timer goes on after it. */
export const failureStops: Law<'failure-stops'> = {
  name: 'failure-stops',
  tests: ({ failures }) =>
    (failures?.() ?? []).map((failure) => ({
      check: 'errors',
      async run(context) {
        await expectFailure(context, failure)
        await expectTimersStopped(context)
      },
    })),
}

export async function expectFailure(context: LawContext, failure: PlannedFailure): Promise<void> {
  const { situation, fault = 'exits-with-zero', values } = failure
  if (situation) context.during(situation)
  if ((await context.provoke?.(failure)) === false) context.fail(fault, values)
}

/** A timer that outlives a failure keeps a real program from ever exiting. */
export async function expectTimersStopped(context: LawContext): Promise<void> {
  if ((await context.timersStop?.()) === false) context.fail('timer-left')
}
