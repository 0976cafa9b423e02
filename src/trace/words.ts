// What the terminal and the page both say about a trace. The text is plain, with `code` in backticks.

import type { Stage, StageBuffer, StageEdge, Step } from '../engine/graph/model'
import type { ErrorFacts } from '../engine/record/recording'
import { t } from '../i18n/messages'
import { bytesText } from '../i18n/sizes'
import { errorText, placeName } from '../report/evidence'
import { plainMessage } from '../report/prose'
import { symptomPhrase } from '../report/symptom'
import { visible } from '../terminal/visible'
import type { Picture, Trace } from './model'

export function levelText(level: number, { objects }: StageBuffer): string {
  return objects ? t('trace.number', { count: level }) : bytesText(level)
}

export function bufferText(buffer: StageBuffer, where: 'text' | 'page'): string {
  const unit = buffer.objects ? 'objects' : 'bytes'
  return t(`trace.buffer.${where}.${unit}`, {
    now: levelText(buffer.now, buffer),
    peak: levelText(buffer.peak, buffer),
    limit: levelText(buffer.highWaterMark, buffer),
    count: buffer.highWaterMark,
  })
}

/** What happened, and to which of the stage's streams. */
export function stepText({ stages }: Picture, step: Step): string {
  const { name, streams } = stages[step.stage] as Stage
  return plainMessage(`trace.event.${step.type}`, {
    stage: streams > 1 ? `${name} #${step.stream}` : name,
  })
}

export function stageName({ name, streams }: Stage): string {
  return visible(name) + (streams > 1 ? ` ×${streams}` : '')
}

/** With its place, which tells it from others of that name. */
export function stageLabel(stage: Stage): string {
  return stage.place ? `${stageName(stage)} (${placeName(stage.place)})` : stageName(stage)
}

/** Where its name does not say what it is. */
export function kindText({ kind }: Stage): string | undefined {
  return kind && kind !== 'readline' && kind !== 'iterable' ? t(`trace.kind.${kind}`) : undefined
}

/** What kind of thing it is, the chunks in and out, then the signals of backpressure. */
export function stageFigures(stage: Stage): string[] {
  const traffic = (['in', 'out'] as const).flatMap((way) => {
    const { chunks: count, bytes } = stage[way] ?? {}
    if (count === undefined) return []
    return bytes
      ? t(`trace.sized.${way}`, { count, size: bytesText(bytes) })
      : t(`trace.counted.${way}`, { count })
  })
  const signals = Object.entries(stage.counts)
    .filter(([, count]) => count > 0)
    .map(([name, count]) => t(`trace.signal.${name}`, { count }))
  return [kindText(stage) ?? [], traffic, signals].flat()
}

function errorLine(error: ErrorFacts): string {
  const [place] = error.places
  return `${place ? `${placeName(place)}: ` : ''}${errorText(error)}`
}

export function stageTroubles({ owes, wroteAfterEnd, garbled, error, buffers }: Stage): string[] {
  const overruns = Object.entries(buffers).flatMap(([side, buffer]) =>
    buffer?.overruns ? t(`trace.overrun.${side}`, { count: buffer.overruns }) : [],
  )
  return [
    ...(owes ? [t('trace.stuck', { method: owes })] : []),
    ...(wroteAfterEnd ? [t('trace.after-end')] : []),
    ...(garbled ? [t('trace.garbled')] : []),
    ...(error ? [errorLine(error)] : []),
    ...overruns,
  ]
}

type Way = 'direct' | 'code' | NonNullable<StageEdge['via']>

function wayOf({ direct, via }: StageEdge): Way {
  return via ?? (direct ? 'direct' : 'code')
}

/** The links into a stage that no arrow from the stage before it shows. */
export function otherFeeds({ stages, links }: Picture, index: number): string[] {
  return links
    .filter(({ from, to }) => to === index && from !== index - 1)
    .map((link) => {
      const stage = stageLabel(stages[link.from] as Stage)
      return t(`trace.fed-by.${link.from === index ? 'itself' : wayOf(link)}`, { stage })
    })
}

/** How chunks reach a stage: from the one before it, or from code, or not by an arrow at all. */
export function arrowInto({ stages, links }: Picture, index: number): Way | 'writes' | undefined {
  const incoming = links.filter(({ to }) => to === index)
  const link = incoming.find(({ from }) => from === index - 1)
  if (link) return wayOf(link)
  return incoming.length === 0 && stages[index]?.in?.chunks ? 'writes' : undefined
}

export function verdictText({ verdict }: Trace): string {
  const failed = verdict.checks.find((check) => check.status === 'failed')
  if (!failed) return t('trace.passes')
  const symptom = plainMessage(...symptomPhrase(failed.name, failed.failure))
  return t('trace.fails', { check: failed.name, symptom })
}

export function trialText({ trial, verdict }: Trace): string[] {
  return trial ? [t(`trace.trial.${trial.check}`, { seed: String(verdict.seed) })] : []
}

/** Why the picture is missing or partial, and an error that no stage shows. */
export function remarks({ trial, verdict, stages, droppedEvents }: Trace): string[] {
  if (!trial) {
    return verdict.diagnoses.map(({ message, values, place }) =>
      [place && `${placeName(place)}:`, plainMessage(message, values), t('trace.not-run')]
        .filter(Boolean)
        .join(' '),
    )
  }
  const { crash, streams } = trial.outcome.recording
  const found: string[] = []
  if (crash && !stages.some(({ error }) => error?.message === crash.message))
    found.push(errorLine(crash))
  if (streams.length === 0) found.push(t('trace.no-facts'))
  else if (stages.length === 0) found.push(t(crash ? 'trace.crashed-first' : 'trace.no-streams'))
  if (droppedEvents > 0) found.push(t('trace.dropped', { count: droppedEvents }))
  return found
}
