import { DataError, UsageError } from '../../jobs/errors'
import { pickRows, type AttributeTable } from '../../vector/attribute-table'
import type { VectorLayer } from '../../vector/layer'
import { crc32, crc32InRuns } from '../crc32'
import { explainingDamage } from '../damage'
import { baseName, withoutExtension } from '../file-name'
import { sizeOfFile } from '../file-pieces'
import { checkFileSize } from '../file-size'
import type { InnerLayer, Reader, ReadRequest, SourceFile } from '../format'
import type { FeatureSet } from './collector'

/** A file's features, or one of its tables. */
export interface FeatureTable extends InnerLayer {
  /** The file says that it has one geometry type, so it can be listed without being loaded. */
  uniform?: boolean
  /** Takes a request of its own, since the job that listed the tables may be over. */
  load(request: ReadRequest): Promise<FeatureSet>
}

/** It may read the file as often as it likes: the bytes are kept. */
export type FeatureParser = (request: ReadRequest) => Promise<FeatureTable[]>

interface ParsedFile {
  file: SourceFile
  settings: string
  /** Null if the file was never read whole. */
  content: { length: number; checksum: number } | null
  tables: FeatureTable[]
  sets: Map<FeatureTable, FeatureSet>
  warnings: string[]
  layersRead: Set<string>
}

interface Offer extends InnerLayer {
  table: FeatureTable
  share: number
}

/**
 * Layers are listed and then read one by one, each from its own copy of the bytes. So the last file stays parsed until
 * all its layers have been read or another takes its place.
 */
let latest: ParsedFile | undefined

/** A reader that offers a layer for each geometry type in each table. */
export function featureReader(parse: FeatureParser, count: Required<Reader>['countAhead']): Required<Reader> {
  const layers = (request: ReadRequest): Promise<InnerLayer[]> =>
    explainingDamage(request.file.name, async () => {
      const offers = await offersOf(await parseOnce(parse, request), request)
      return offers.map(({ name, minor }) => ({ name, minor }))
    })
  return {
    layers,
    countAhead: (request) => explainingDamage(request.file.name, () => count(request)),
    read: (request) => explainingDamage(request.file.name, () => readLayer(parse, request)),
    async isLayer(request) {
      try {
        return (await layers(holdingWarnings(request, []))).length > 0
      } catch (error) {
        if (error instanceof DataError || error instanceof UsageError) return false
        throw error
      }
    },
  }
}

export function onlyTable(name: string, set: FeatureSet): FeatureTable[] {
  return [{ name, load: async () => set }]
}

/** Warnings wait for the job that reads a layer, which may not be the one that parsed the file. */
function holdingWarnings(request: ReadRequest, warnings: string[]): ReadRequest {
  const name = baseName(withoutExtension(request.file.name))
  return { ...request, name, job: { ...request.job, warn: (message) => warnings.push(message) } }
}

async function parseOnce(parse: FeatureParser, request: ReadRequest): Promise<ParsedFile> {
  const { file, options, job } = request
  const prj = await request.sidecar('prj')?.read()
  const given = Object.entries(options).filter(([key, value]) => key !== 'layer' && value !== undefined)
  const settings = JSON.stringify([file.name, given, prj && crc32(prj)])
  if (latest?.file === file && latest.settings === settings) return latest
  if (file.size !== undefined) checkFileSize(file.name, file.size)
  let bytes: Uint8Array | undefined
  const read = async (): Promise<Uint8Array> => (bytes ??= await file.read())
  const checksumOf = (whole: Uint8Array, progress: number): Promise<number> =>
    crc32InRuns(whole, () => job.checkpoint('Reading', progress))
  const last = latest
  if (last?.settings === settings && last.content?.length === (await sizeOfFile({ ...file, read }))) {
    if (last.content.checksum === (await checksumOf(await read(), 0))) return (latest = Object.assign(last, { file }))
  }
  latest = undefined
  const warnings: string[] = []
  const tables = await parse({ ...holdingWarnings(request, warnings), file: { ...file, read } }).catch(
    (error: unknown) => {
      // A guessed encoding may be the cause.
      for (const warning of warnings) job.warn(warning)
      throw error
    },
  )
  const content = bytes ? { length: bytes.length, checksum: await checksumOf(bytes, 1) } : null
  latest = { file, settings, content, tables, warnings, sets: new Map(), layersRead: new Set() }
  return latest
}

async function setOf(parsed: ParsedFile, table: FeatureTable, request: ReadRequest): Promise<FeatureSet> {
  const set = parsed.sets.get(table) ?? (await table.load(holdingWarnings(request, parsed.warnings)))
  parsed.sets.set(table, set)
  return set
}

async function offersOf(parsed: ParsedFile, request: ReadRequest): Promise<Offer[]> {
  const offers: Offer[] = []
  for (const table of parsed.tables) {
    const shares = table.uniform ? [] : (await setOf(parsed, table, request)).shares
    if (shares.length < 2) {
      offers.push({ name: table.name, minor: table.minor, table, share: 0 })
      continue
    }
    for (const [share, { geometry }] of shares.entries()) {
      offers.push({ name: `${table.name}-${geometry.type}s`, minor: table.minor || share > 0, table, share })
    }
  }
  return offers
}

async function readLayer(parse: FeatureParser, request: ReadRequest): Promise<VectorLayer> {
  const { file, options, job } = request
  const parsed = await parseOnce(parse, request)
  const offers = await offersOf(parsed, request)
  const offer = offers.find(({ name }) => name === options.layer) ?? offers[0]
  const { shares, table, ...facts } = await setOf(parsed, offer.table, request)
  if (parsed.layersRead.add(offer.name).size === offers.length && latest === parsed) latest = undefined
  for (const warning of parsed.warnings) job.warn(warning)
  const { geometry, bounds, rows } = shares[offer.share]
  if (offer.table.uniform && shares.length > 1) {
    job.warn(`${file.name} says that ${offer.name} has one geometry type. Only its ${geometry.type}s were read.`)
  }
  return { kind: 'vector', name: offer.name, geometry, bounds, table: rowsOf(table, rows), ...facts }
}

function rowsOf(table: AttributeTable, rows: number[]): AttributeTable {
  if (rows.length === table.rowCount) return table
  const text = table.text?.bind(table)
  const pick = (cells: readonly string[]): string[] => rows.map((row) => cells[row])
  return { ...pickRows(table, rows), ...(text && { text: (index: number) => pick(text(index)) }) }
}
