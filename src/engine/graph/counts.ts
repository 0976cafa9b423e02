// Counts that a stage does not keep itself, but that follow from those of its neighbours.
import type { Flow } from './flow'
import type { Seen, Stage } from './model'
import { isSilent } from './stage'

function inferOut({ stages, links, steps }: Flow, stage: Stage, index: number): void {
  const [link, ...others] = links.filter(({ from }) => from === index)
  if (stage.out || !link?.direct || others.length > 0) return
  const taken = stages[link.to]?.in
  if (!taken || links.some(({ from, to }) => to === link.to && from !== index)) return
  stage.out = taken
  for (const { moments } of steps) Object(moments[index]).out = moments[link.to]?.in
}

/** What is read by a generator, or by a stream such as `map`'s, is never written to it. */
function inferIn({ stages, links, steps }: Flow, stage: Stage, index: number): void {
  const [link, ...others] = links.filter(({ to }) => to === index)
  if (stage.in || !link?.direct || others.length > 0) return
  stage.in = stages[link.from]?.out
  for (const { moments } of steps) Object(moments[index]).in = moments[link.from]?.out
}

export function inferCounts(flow: Flow, groups: Seen[][]): void {
  const reads = ({ wiring }: Seen): boolean =>
    !!wiring.kind || Object.values(wiring.from).includes('pull')
  for (const [index, stage] of flow.stages.entries()) {
    if (groups[index]?.some(isSilent)) inferOut(flow, stage, index)
    if (groups[index]?.some(reads)) inferIn(flow, stage, index)
  }
}
