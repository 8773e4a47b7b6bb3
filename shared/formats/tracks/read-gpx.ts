import { SaxesParser } from 'saxes'
import { WGS84 } from '../../crs/crs'
import { DataError } from '../../jobs/errors'
import { LIMITS, overLimit } from '../../jobs/limits'
import type { ReadRequest } from '../format'
import { encodingNamed, markedEncoding } from '../text/decode'
import { chooseTextEncoding, wholeText } from '../text/detect'
import { parseNumber } from '../text/numbers'
import { FixCollector, isOnEarth, type Fix, type RecordedTracks } from './fixes'
import { parseTime } from './parse-time'

const CHUNK_CHARACTERS = 1 << 18

/** Each track or route is one particle, across all its segments. Waypoints do not move, so they are passed over. */
export async function readGpx(bytes: Uint8Array, request: ReadRequest): Promise<RecordedTracks> {
  const { file, job } = request
  const whole = await decode(bytes, request)
  const text = whole.trimStart()
  const linesAbove = whole.slice(0, whole.length - text.length).split('\n').length - 1
  const parser = new SaxesParser()
  const collector = new FixCollector()
  const labels = new Set<string>()
  const path: string[] = []
  let content = ''
  let name = ''
  let fixes: Fix[] = []
  let point = { line: 0, lon: '', lat: '', time: '' }

  const endPoint = (): void => {
    const { line, lon, lat, time } = point
    const [x, y] = [lon, lat].map((cell) => parseNumber(cell, cell.includes(',') ? ',' : '.'))
    const fix = { time: parseTime(time.trim(), 'year-first'), x, y }
    if (!isOnEarth(x, y)) collector.reject(line, 'no usable position', `${lon} ${lat}`)
    else if (Number.isNaN(fix.time)) collector.reject(line, 'no usable time', time)
    else fixes.push(fix)
  }
  const endTrack = (): void => {
    let label = name || `Track ${labels.size + 1}`
    while (labels.has(label)) label += ` (${labels.size + 1})`
    labels.add(label)
    for (const fix of fixes) collector.add(label, fix)
    fixes = []
    name = ''
  }
  const isPoint = (tag?: string): boolean => tag === 'trkpt' || tag === 'rtept'
  const isTrack = (tag?: string): boolean => (tag === 'trk' || tag === 'rte') && path.length <= 2
  parser.on('opentag', ({ name: tag, attributes: { lon = '', lat = '' } }) => {
    if (path.push(tag.slice(tag.lastIndexOf(':') + 1)) > LIMITS.markupNesting) {
      throw overLimit(file.name, LIMITS.markupNesting, 'levels of nesting', 'Export it again.')
    }
    content = ''
    if (isPoint(path.at(-1))) point = { line: parser.line + linesAbove, lon, lat, time: '' }
  })
  parser.on('text', (part) => (content += part))
  parser.on('cdata', (part) => (content += part))
  parser.on('closetag', () => {
    const tag = path.pop()
    if (tag === 'time' && isPoint(path.at(-1))) point.time = content
    else if (tag === 'name' && isTrack(path.at(-1))) name = content.trim()
    else if (isPoint(tag)) endPoint()
    else if (isTrack(tag)) endTrack()
  })
  // A logger that loses power leaves a file with no end, whose fixes are still good.
  let damage: DataError | undefined
  parser.on('error', () => {
    throw (damage = new DataError(`${file.name} is cut short or not valid XML at line ${parser.line + linesAbove}.`))
  })
  try {
    for (let at = 0; at < text.length; at += CHUNK_CHARACTERS) {
      await job.checkpoint('Reading', at / text.length)
      parser.write(text.slice(at, at + CHUNK_CHARACTERS))
    }
    parser.close()
  } catch (error) {
    if (error !== damage) throw error
    endTrack()
  }
  const tracks = collector.finish(request, WGS84, `${damage ? `${damage.message} ` : ''}Export a track with its times.`)
  if (damage) job.warn(`${damage.message} What comes before that plays.`)
  return tracks
}

async function decode(bytes: Uint8Array, request: ReadRequest): Promise<string> {
  const declaration = /^\s*<\?xml[^>]*encoding=["']([^"']+)/.exec(String.fromCharCode(...bytes.subarray(0, 200)))
  const declared = declaration && !markedEncoding(bytes) ? encodingNamed(declaration[1]) : null
  const trusted = request.options.encoding === undefined && declared && !declared.startsWith('utf-')
  return wholeText(bytes, trusted ? declared : (await chooseTextEncoding(bytes, request)).name, request.file.name)
}
