import { parseCrs } from '../../crs/parse'
import type { ReadRequest } from '../format'
import type { RecordedTracks } from './fixes'
import { readTrackCsv, type TrackOptions } from './read-csv'

/** Reads a .gpx file as GPX, and any other as a table of id, time and position. */
export async function readTracks(request: ReadRequest, options: TrackOptions = {}): Promise<RecordedTracks> {
  const { sourceCrs } = request.options
  const crs = sourceCrs === undefined ? null : await parseCrs(sourceCrs)
  const bytes = await request.file.read()
  if (!/\.gpx$/i.test(request.file.name)) return readTrackCsv(bytes, request, options, crs)
  const { readGpx } = await import('./read-gpx')
  const tracks = await readGpx(bytes, request)
  return { ...tracks, crs: crs ?? tracks.crs }
}
