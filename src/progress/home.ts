import { homedir } from 'node:os'
import { join, resolve } from 'node:path'

/** The folder that holds everything that is stored for this user. */
export function homeFolder(): string {
  return resolve(process.env.STREAM_QUEST_HOME || join(homedir(), '.config', 'stream-quest'))
}
