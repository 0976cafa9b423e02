import type { TracePlayer } from './player.mjs'
import type { PipelineScene } from './scene.mjs'

declare global {
  interface HTMLElementTagNameMap {
    'trace-player': TracePlayer
    'pipeline-scene': PipelineScene
  }
}
