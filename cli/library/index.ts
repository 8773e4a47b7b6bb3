import { CancelledError, DataError, UsageError } from '../../shared/jobs/errors'
import { installNativeCodecs } from '../node/native-codecs'
import type * as Api from './api'
import { blocks, rows, valueAt } from './contents'
import { rasterize, read, run, write } from './jobs'

installNativeCodecs()

export { blocks, CancelledError, DataError, rasterize, read, rows, run, UsageError, valueAt, write }

/** Fails to compile unless the exports are what api.d.ts promises. */
export type Surface = Promised<typeof import('./index')>
type Promised<Exports extends Omit<typeof Api, 'opaque'>> = Exports
