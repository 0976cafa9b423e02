import type { Brake, Call, Input, Intake, Law, LawContext, LawTest, StartOptions } from './law'

/** More than every buffer holds. */
const OFFERED = 144 * 1024

/** A long input, with stalls on the way, is read to its end. */
export const whole: Law<'whole'> = {
  name: 'whole',
  tests({ long, except }) {
    // Bounded reads its own input to the end, unless that is a list of items offered over and over.
    if (!long || (!except.bounded && !long.room)) return []
    const check = except.bounded ? 'long' : 'slow'
    const run: LawTest['run'] = async (context) => {
      const input = long.make(OFFERED)
      const call = startLong(context, input, ['output'])
      for await (const _stall of stalls(call));
      await expectWhole(context, call, input, check)
    }
    return [{ check, inputs: () => [long.make(OFFERED)], run }]
  },
}

export function startLong(
  context: LawContext,
  input: Input,
  measures: StartOptions['measures'],
): Call {
  context.during(input.situation ?? 'long')
  return context.start(input, { pace: 'brisk', stalled: ['consumer'], measures })
}

/** Stalls each thing that can stall, at the start and again midway. Leaves the last one stalled. */
export async function* stalls(call: Call): AsyncGenerator<Intake & { brake: Brake }> {
  const brakes = call.flow ? [...call.brakes, ...call.brakes] : call.brakes
  for (const [round, brake] of brakes.entries()) {
    if (round > 0) await call.flow?.()
    yield { brake, ...(await call.stall(brake)) }
  }
}

export async function expectWhole(
  context: LawContext,
  call: Call,
  { prints, whenWrong, bytes = 0 }: Input,
  check?: LawTest['check'],
): Promise<void> {
  const output = await call.finish()
  if (whenWrong && !prints?.equals(output))
    context.fail(whenWrong.fault, { sent: bytes, count: output.length, ...whenWrong.values }, check)
}
