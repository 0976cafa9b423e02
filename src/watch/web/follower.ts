import type { ServerResponse } from 'node:http'
import { type Html, html } from '../../report/html'
import type { Change, WatchSession, WatchState } from '../session'
import { headingHtml, hintsHtml, lessonHtml, listHtml } from './course'
import { PartsFeed } from './feed'
import { pipelineOf, remarkHtml } from './pipeline'
import { say } from './say'
import { statusHtml, verdictHtml } from './verdict'

/** Turns a session's changes into the page's parts. While no page is open, it does no work. */
export class Follower {
  private readonly feed = new PartsFeed()
  /** What the lesson and the pipeline in the feed were made for. */
  private drawn: Partial<Pick<WatchState, 'entry' | 'result'>> = {}
  private hasPicture = false
  private tracing: AbortController | undefined

  constructor(private readonly session: WatchSession) {
    session.on('change', (change) => this.follow(change))
  }

  add(page: ServerResponse): void {
    this.feed.add(page)
    this.draw(html``)
  }

  private follow(change: Change): void {
    if (change.kind === 'moved' || change.kind === 'judging') {
      this.tracing?.abort()
      this.drawn.result = undefined
    }
    if (!this.feed.isWatched) return
    this.draw(
      change.kind === 'elsewhere' ? say('watch.elsewhere', { id: change.entry.id }) : html``,
    )
  }

  private draw(notice: Html): void {
    const { state } = this.session
    const { entry, result, isJudging, isUntouched, isRepair } = state
    const verdict =
      result?.kind === 'verdict' && (!isUntouched || isRepair) ? result.verdict : undefined
    const hasMoved = entry !== this.drawn.entry
    this.drawn.entry = entry
    if (hasMoved || !verdict) this.hasPicture = false
    this.feed.update({
      heading: headingHtml(state),
      ...(hasMoved && { lesson: lessonHtml(entry) }),
      status: statusHtml(state),
      verdict: verdictHtml(state),
      hints: hintsHtml(state),
      list: listHtml(state),
      notice,
      // After a save, the last picture stays until there is a new one.
      ...(!this.hasPicture && {
        pipeline: remarkHtml(say(verdict ? 'watch.tracing' : 'live.no-pipeline')),
      }),
    })
    if (!verdict || isJudging || result === this.drawn.result) return

    this.drawn.result = result
    this.tracing = new AbortController()
    const { signal } = this.tracing
    void pipelineOf(verdict, signal).then((pipeline) => {
      if (signal.aborted) return
      this.hasPicture = true
      this.feed.update({ pipeline })
    })
  }
}
