import { baseline, expectSameOutput } from './compare'
import type { Law, LawContext } from './law'

const PACES = ['at-once', 'late'] as const
const fault = 'depends-on-pace'

/** The output is the same whether things come at once or after a pause. */
export const anyPace: Law<'any-pace'> = {
  name: 'any-pace',
  tests(subject) {
    const { items, paced } = subject
    const run = async (context: LawContext): Promise<void> => {
      const input = paced ?? (await baseline(context, subject))
      for (const pace of PACES)
        await expectSameOutput(context, { situation: pace, fault, pace }, input)
      if (!('canOutrun' in input && input.canOutrun)) return
      const paces = { pace: 'late', inputPace: 'at-once' } as const
      await expectSameOutput(context, { situation: 'input-first', fault, ...paces }, input)
    }
    return items || paced ? [{ check: 'laws', inputs: paced && (() => [paced, paced]), run }] : []
  },
}
