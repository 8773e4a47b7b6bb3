import { withCrs, type Dataset } from '../datasets/dataset'
import { DataError, UsageError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import { excerpt, grouped } from '../jobs/wording'
import { baseName, extensionOf, withoutExtension } from './file-name'
import type { InputFormat, ReadOptions, ReadRequest, SourceFile } from './format'
import { INPUT_FORMATS } from './input-formats'
import { unpackArchives } from './zip/unpack'

const LISTED_LAYERS = 300

interface Layer {
  /** What the user picks it by: unique among the files. */
  name: string
  format: InputFormat
  file: SourceFile
  /** The layer's name inside a file that holds several. */
  inner?: string
  minor?: boolean
}

/** The names that `ReadOptions.layer` accepts for these files. */
export async function listLayers(files: SourceFile[], job: Job): Promise<string[]> {
  const layers = await findLayers(files, await unpackArchives(files, job), {}, job)
  return layers.map(({ name }) => name)
}

export async function readDataset(files: SourceFile[], options: ReadOptions, job: Job): Promise<Dataset> {
  const crs = options.sourceCrs === undefined ? null : await (await import('../crs/parse')).parseCrs(options.sourceCrs)
  const dataset = await (options.unparsed ? readUnparsed : readLayer)(files, options, job)
  return crs ? withCrs(dataset, crs) : dataset
}

async function readLayer(files: SourceFile[], options: ReadOptions, job: Job): Promise<Dataset> {
  const unpacked = await unpackArchives(files, job)
  const layers = await findLayers(files, unpacked, { ...options, layer: undefined }, job)
  const { format, file, inner } = chooseLayer(layers, options.layer, files, job)
  return (await format.load()).read(requestFor(file, unpacked, { ...options, layer: inner }, job))
}

async function readUnparsed(files: SourceFile[], options: ReadOptions, job: Job): Promise<Dataset> {
  if (files.length === 0) throw nothingToOpen(files, files)
  return (await import('./unparsed')).keepWithCompanions(requestFor(files[0], files, options, job), files.slice(1))
}

export function requestFor(file: SourceFile, files: SourceFile[], options: ReadOptions, job: Job): ReadRequest {
  const stem = withoutExtension(file.name)
  const sidecar = (extension: string): SourceFile | undefined => {
    const [namesakes, appended] = [stem, file.name].map((start) => indexOf(files).get(folded(`${start}.${extension}`)))
    return namesakes?.find(({ name }) => withoutExtension(name) === stem) ?? namesakes?.[0] ?? appended?.[0]
  }
  return { file, sidecar, name: options.layer ?? baseName(stem), options, job }
}

const indexes = new WeakMap<SourceFile[], Map<string, SourceFile[]>>()

/** By folded name. Each of an archive's thousands of files may look for its sidecars. */
function indexOf(files: SourceFile[]): Map<string, SourceFile[]> {
  const index = indexes.get(files) ?? groupBy(files, ({ name }) => folded(name))
  indexes.set(files, index)
  return index
}

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return groups
}

/** macOS stores accents apart from their letters, and Windows ignores case. */
function folded(name: string): string {
  return name.normalize().toLowerCase()
}

async function findLayers(given: SourceFile[], files: SourceFile[], options: ReadOptions, job: Job): Promise<Layer[]> {
  const candidates = files.flatMap((file) => {
    const extension = extensionOf(file.name)
    const format = INPUT_FORMATS.find(({ extensions }) => extensions.includes(extension))
    return format ? [{ file, format, generic: format.generic?.includes(extension) ?? false }] : []
  })
  const anySpecific = candidates.some(({ generic }) => !generic)
  const layers: Layer[] = []
  for (const { file, format, generic } of candidates) {
    const reader = await format.load()
    const request = requestFor(file, files, options, job)
    if (generic && candidates.length > 1 && !(await reader.isLayer?.(request))) continue
    const inner = await reader.layers?.(request)
    const minor = generic && anySpecific
    if (!inner) layers.push({ name: request.name, format, file, minor })
    for (const layer of inner ?? [])
      layers.push({ ...layer, format, file, inner: layer.name, minor: minor || layer.minor })
  }
  if (layers.length === 0) throw nothingToOpen(given, files)
  return withUniqueNames(layers)
}

/** Layers that share a name go by as much of their paths as tells them apart. */
function withUniqueNames(layers: Layer[]): Layer[] {
  const starts = new Map<string, number>()
  for (const [name, group] of groupBy(layers, (layer) => layer.name)) {
    if (group.length > 1) starts.set(name, sharedFolder(group.map(({ file }) => file.name)).length)
  }
  return layers.map((layer) => {
    const start = starts.get(layer.name)
    if (start === undefined) return layer
    const namedAsFile = layer.name === baseName(withoutExtension(layer.file.name))
    return { ...layer, name: layer.file.name.slice(start) + (namedAsFile ? '' : `:${layer.name}`) }
  })
}

/** With its last separator. */
function sharedFolder([first, ...others]: string[]): string {
  let length = 0
  while (length < first.length && others.every((path) => path[length] === first[length])) length++
  const shared = first.slice(0, length)
  return shared.slice(0, Math.max(shared.lastIndexOf('/'), shared.lastIndexOf('\\')) + 1)
}

function chooseLayer(layers: Layer[], wanted: string | undefined, given: SourceFile[], job: Job): Layer {
  const choices = listed(layers.map(({ name }) => name))
  if (wanted === undefined) {
    if (layers.length === 1) return layers[0]
    const [main, rival] = layers.filter(({ minor }) => !minor)
    if (main && !rival) {
      const others = layers.filter(({ minor }) => minor).map(({ name }) => `"${name}"`)
      job.warn(`${describe(given)}: read "${main.name}" and left out ${listed(others)}. Choose with --layer.`)
      return main
    }
    throw new UsageError(`${describe(given)} holds ${layers.length} layers: ${choices}. Choose one with --layer.`)
  }
  const exact = layers.find(({ name }) => name === wanted)
  if (exact) return exact
  const near = layers.filter(({ name, file }) => [name, baseName(file.name)].map(folded).includes(folded(wanted)))
  if (near.length === 1) return near[0]
  throw new UsageError(`${describe(given)} has no layer "${wanted}". Choose from: ${choices}.`)
}

function listed(names: string[]): string {
  const more = names.length > LISTED_LAYERS ? ` and ${grouped(names.length - LISTED_LAYERS)} more` : ''
  return (
    names
      .slice(0, LISTED_LAYERS)
      .map((name) => excerpt(name, 200))
      .join(', ') + more
  )
}

function describe(given: SourceFile[]): string {
  const families = new Set(given.map(({ name }) => folded(withoutExtension(name))))
  return families.size === 1 ? given[0].name : 'The input'
}

function nothingToOpen(given: SourceFile[], files: SourceFile[]): DataError {
  for (const { name } of files) {
    const format = INPUT_FORMATS.find(({ sidecars }) => sidecars?.includes(extensionOf(name)))
    if (!format) continue
    const main = `${baseName(withoutExtension(name))}.${format.extensions[0]}`
    return new DataError(`${name} is only one part of a layer. Open it together with ${main}.`)
  }
  const known = INPUT_FORMATS.map(({ label, extensions }) => `${label} (.${extensions[0]})`).join(', ')
  return new DataError(
    `${describe(given)} holds nothing that Quadrille reads. Use one of these, loose or zipped: ${known}.`,
  )
}
