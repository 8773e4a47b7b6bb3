import { baseName, extensionOf } from '../../shared/formats/file-name'
import { groupFiles } from '../../shared/formats/group-files'
import type { MemoryFile } from '../../shared/formats/memory-output'
import type { DatasetId, Loaded } from '../../shared/engine/protocol'
import { READ_PARAMETERS } from '../../shared/operations/file-parameters'
import { flagOf } from '../../shared/operations/parameter'
import { engine } from '../engine/engine'
import { pause } from '../host/pause'
import { reportError } from '../jobs/notices'
import { runJob, type JobResult } from '../jobs/jobs'
import { askForLayers, askForReading } from '../state/dialogs'
import { showBelow } from '../state/tabs'
import { selectLayer, zoomToLayer } from '../state/view'
import { describeContents } from '../text/describe-layer'
import { addLayer, findLayer, replaceLayer, useDocument } from './document'
import type { FileOrigin, Layer, Source } from './layer'
import { putSampleAside } from './sample'

/** Opens whatever the user chose or dropped. Each failure is reported, and the other files still open. */
export async function openFiles(files: MemoryFile[] | Promise<MemoryFile[]>): Promise<void> {
  try {
    for (const group of groupFiles(await files)) await openSource({ id: crypto.randomUUID(), files: group })
  } catch (error) {
    reportError('The files could not be read', error)
  }
}

async function openSource(source: Source): Promise<void> {
  const fileName = baseName(source.files[0].name)
  showBelow('Jobs')
  // Opening meets the same fault, and reports it or asks for the options that mend it.
  const listLayers = (): Promise<string[]> => engine.call('listLayers', { files: source.files }).catch(() => [])
  // A shapefile is one layer, and asking would copy it to the engine twice.
  const names = extensionOf(fileName) === 'shp' ? [] : await listLayers()
  if (names.length <= 1) return openLayer(fileName, { type: 'file', source, options: {} })
  for (const layer of await askForLayers(fileName, names)) {
    await openLayer(`${layer} from ${fileName}`, { type: 'file', source, options: { layer } })
  }
}

/** The read options whose flags a message names, which is how a reader says that one may help. */
export function optionsNamedIn(message: string): string[] {
  const flags: readonly string[] = message.match(/--[a-z]+(?:-[a-z]+)*/g) ?? []
  return Object.keys(READ_PARAMETERS).filter((key) => key !== 'layer' && flags.includes(flagOf(key)))
}

function openLayer(label: string, origin: FileOrigin): Promise<void> {
  const offerOptions = (problem: string): boolean => {
    if (optionsNamedIn(problem).length === 0) return false
    void askForReading(origin, problem).then((options) => options && openLayer(label, { ...origin, options }))
    return true
  }
  return runJob(
    `Open ${label}`,
    async (options) => {
      const id = crypto.randomUUID()
      const loaded = await engine.open(id, origin, options)
      putSampleAside()
      addLayer({ id, name: loaded.summary.name, origin }, loaded)
      zoomToLayer(id)
      // The map and the panels are drawn in one task, and the table in the next.
      await pause()
      return conclude(origin, loaded)
    },
    offerOptions,
  )
}

/** Asks how to read a layer's file, and puts the new reading in the layer's place. */
export async function changeReading(id: DatasetId): Promise<void> {
  const layer = findLayer(id)
  if (layer?.origin.type !== 'file') return
  const options = await askForReading(layer.origin)
  if (!options) return
  const recipe = { id: crypto.randomUUID(), name: layer.name, origin: { ...layer.origin, options } }
  await runJob(`Read ${layer.name} again`, async (callOptions) => {
    const loaded = await engine.open(recipe.id, recipe.origin, callOptions)
    replaceLayer(id, recipe, loaded)
    if (!findLayer(recipe.id)) engine.release(recipe.id)
    else if (String(loaded.earthBounds) === String(layer.earthBounds)) selectLayer(recipe.id)
    else zoomToLayer(recipe.id)
    return conclude(recipe.origin, loaded)
  })
}

/** Brings the table to the front, unless the job has something to say. */
function conclude({ source, options }: FileOrigin, { summary, warnings }: Loaded): JobResult {
  const inDoubt = (summary.kind !== 'file' && !summary.crs) || optionsNamedIn(warnings.join(' ')).length > 0
  showBelow(summary.kind === 'vector' && warnings.length === 0 ? 'Table' : 'Jobs')
  // Found by its file, since each new reading gives the layer a new id.
  const isThis = ({ origin }: Layer): boolean =>
    origin.type === 'file' && origin.source.id === source.id && origin.options.layer === options.layer
  const run = (): void => {
    const layer = useDocument.getState().layers.find(isThis)
    if (layer) void changeReading(layer.id)
  }
  const offer = inDoubt ? { label: 'Reading options…', run } : undefined
  return { outcome: describeContents(summary), warnings, offer }
}
