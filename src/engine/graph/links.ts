// Which of the streams that are drawn feeds which.
import { downstream, type Joint, type Seen, type StageEdge } from './model'
import { isPlumbing } from './shown'
import type { Wired } from './wrappers'

function linkOf({ from, to, how }: Joint): StageEdge {
  if (how === 'process' || how === 'network') return { from, to, direct: false, via: how }
  return { from, to, direct: how === 'pipe' || how === 'pull' }
}

/** One for each pair. Only a pipe can lead from a stream to itself. */
export function distinct(links: StageEdge[]): StageEdge[] {
  const found = new Map<string, StageEdge>()
  for (const link of links) {
    const key = `${link.from} ${link.to}`
    const known = found.get(key)
    if ((link.from !== link.to || link.direct) && (!known || (link.direct && !known.direct)))
      found.set(key, link)
  }
  return [...found.values()]
}

/** Where chunks pass through hidden streams, the link is not direct. A guess only fills a gap. */
export function linksAmong(shown: Seen[], { streams, joints }: Wired): StageEdge[] {
  const ids = new Set(shown.map(({ id }) => id))
  const hidden = new Set(
    streams
      .filter((one) => !ids.has(one.id) && !/Socket$/.test(one.name) && !isPlumbing(one, streams))
      .map(({ id }) => id),
  )
  const firm = joints.filter(({ how }) => how !== 'guess')
  const among = (joint: Joint): boolean => ids.has(joint.from) && ids.has(joint.to)
  const links = firm.filter(among).map(linkOf)

  const pipes = links.filter(({ direct }) => direct)
  const onward = firm.filter(({ from }) => hidden.has(from))
  for (const { from, to: first } of firm.filter((one) => ids.has(one.from) && hidden.has(one.to))) {
    for (const to of downstream(first, onward))
      if (ids.has(to) && !downstream(to, pipes).has(from)) links.push({ from, to, direct: false })
  }

  const feeding = new Set(links.filter(({ from, to }) => from !== to).map(({ from }) => from))
  for (const guess of joints.filter((joint) => joint.how === 'guess' && among(joint))) {
    if (!feeding.has(guess.from) && !downstream(guess.to, links).has(guess.from))
      links.push(linkOf(guess))
  }
  return distinct(links)
}
