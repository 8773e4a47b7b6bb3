import type { Output } from '../formats/format'
import type { Job } from '../jobs/job'
import type { DatasetStore } from './dataset-store'
import type { Shape } from './shape'
import type { TileQueue } from './tile-queue'

/** What a handler has to work with during one call. */
export interface CallContext {
  job: Job
  signal: AbortSignal
  store: DatasetStore
  tiles: TileQueue
  openGrantedOutput: (grant: string) => Output
}

/** A function for each message of a map from names to requests and replies. */
export type HandlersOf<Messages> = {
  [Name in keyof Messages]: Messages[Name] extends { request: infer Request; reply: infer Reply }
    ? (request: Request, context: CallContext) => Promise<Reply>
    : never
}

/** The form of each field of each request, which is checked before a handler sees it. */
export type ShapesOf<Messages> = {
  [Name in keyof Messages]: Messages[Name] extends { request: infer Request } ? Record<keyof Request, Shape> : never
}
