import { SaxesParser } from 'saxes'
import { DataError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { LIMITS } from '../../jobs/limits'
import { excerpt } from '../../jobs/wording'
import type { GeometryType } from '../../vector/layer'
import { FeatureCollector } from '../features/collector'
import { checkCoordinateText } from '../features/feature-size'
import { PropertyColumns } from '../features/properties'
import { textPieces } from '../text/pieces'

const CHUNK_CHARACTERS = 1 << 18
const PART_TYPES = new Map<string, GeometryType>([
  ['Point', 'point'],
  ['LineString', 'line'],
  ['LinearRing', 'polygon'],
])
/** The elements that become fields, each with its parent. */
const OWN_FIELDS = new Set([
  'Placemark/name',
  'Placemark/description',
  'TimeStamp/when',
  'TimeSpan/begin',
  'TimeSpan/end',
])
const NOT_READ = new Set(['GroundOverlay', 'NetworkLink', 'Model'])

/** Gathers the placemarks of one or more KML documents. Every property is text. */
export class Placemarks {
  readonly shapes = new FeatureCollector()
  readonly properties = new PropertyColumns(this.shapes.tally)
  /** The type that a Schema gives each field. */
  readonly schema = new Map<string, string>()
  /** The kinds of element that were met and cannot be features. */
  readonly skipped = new Set<string>()

  async parse(bytes: Uint8Array, encoding: string, fileName: string, job: Job): Promise<void> {
    const { shapes, properties } = this
    const parser = new SaxesParser()
    const path: string[] = []
    const folders: string[] = []
    let text = ''
    let dataName = ''
    let track: number[] = []
    const fault = (cause: string): DataError =>
      new DataError(`${fileName} is not valid KML: ${cause}, at line ${parser.line}. Mend it or export it again.`)

    parser.on('error', ({ message }) => {
      const cause = message.replace(/^\d+:\d+: |\.$/g, '')
      // Hand-made files often have HTML entities or a blank line before the declaration, which do no harm.
      if (!/undefined entity|XML declaration must be at the start/.test(cause)) throw fault(excerpt(cause, 200))
    })
    parser.on('text', (more) => (text += more))
    parser.on('cdata', (more) => (text += more))
    parser.on('opentag', ({ name: qualified, attributes }) => {
      const name = qualified.slice(qualified.indexOf(':') + 1)
      if (path.length === 0 && !/^(kml|Document|Folder|Placemark)$/.test(name))
        throw fault(`it starts with <${excerpt(name)}>`)
      if (path.push(name) > LIMITS.markupNesting) throw fault(`it is nested more than ${LIMITS.markupNesting} deep`)
      if (!path.includes('description') || name === 'description') text = ''
      if (name === 'Folder') folders.push('')
      else if (name === 'Data' || name === 'SimpleData') dataName = attributes.name ?? ''
      else if (name === 'SimpleField') this.schema.set(attributes.name, attributes.type)
      else if (NOT_READ.has(name)) this.skipped.add(name)
    })
    parser.on('closetag', () => {
      const name = path.pop() ?? ''
      const parent = path.at(-1) ?? ''
      if (name === 'Folder') folders.pop()
      else if (name === 'name' && parent === 'Folder') folders[folders.length - 1] = text.trim()
      else if (name === 'Placemark') {
        const folder = folders.filter(Boolean).join('/')
        if (folder && !properties.has(shapes.count, 'folder')) properties.set(shapes.count, 'folder', folder)
        shapes.endFeature()
      }
      if (!path.includes('Placemark')) return
      const type = PART_TYPES.get(parent)
      if (name === 'coordinates' && type) shapes.addPart(type, parseCoordinates(text))
      else if (name === 'coord') track.push(...parseCoordinates(text.trim().split(/\s+/, 4).join()))
      else if (name === 'Track') {
        shapes.addPart('line', track)
        track = []
      } else if (OWN_FIELDS.has(`${parent}/${name}`)) properties.set(shapes.count, name, text.trim() || null)
      else if (name === 'SimpleData' || (name === 'value' && parent === 'Data'))
        properties.set(shapes.count, dataName, text.trim() || null)
    })

    for (const { text: xml, fraction } of textPieces(bytes, encoding, '>')) {
      for (let at = 0; at < xml.length; at += CHUNK_CHARACTERS) {
        await job.checkpoint('Reading', fraction)
        parser.write(xml.slice(at, at + CHUNK_CHARACTERS))
      }
    }
    parser.close()
  }
}

/** Tuples of longitude, latitude and perhaps height. Google Earth allows spaces round the commas, so files have them. */
function parseCoordinates(text: string): number[] {
  checkCoordinateText(text)
  const xy: number[] = []
  for (const tuple of text.replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').split(' ')) {
    if (tuple === '') continue
    const [x, y, , extra] = tuple.split(',')
    xy.push(Number(x || NaN), extra ? NaN : Number(y || NaN))
  }
  return xy
}
