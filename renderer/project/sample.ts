import sampleUrl from '../../resources/samples/countries.zip?url'
import townsUrl from '../../resources/samples/towns.zip?url'
import wetlandsUrl from '../../resources/samples/wetlands.zip?url'
import type { MemoryFile } from '../../shared/formats/memory-output'
import { convert } from '../../shared/operations/convert'
import { engine } from '../engine/engine'
import { runJob } from '../jobs/jobs'
import { earthBox } from '../map/frame'
import { selectLayer, useView } from '../state/view'
import { describeContents } from '../text/describe-layer'
import { commandLinesFor, fileOf } from './command-lines'
import { addLayer, changeLayer, findLayer, useDocument } from './document'
import { clearHistory } from './history'
import type { FileOrigin, OperationOrigin } from './layer'

const SOURCE_ID = 'sample-countries'
const TREE_ID = 'sample-quadtree'

/** At this depth single cells show in the opening view, and near the equator they are square on screen. */
const SETTINGS = { field: 'name', depth: 10 }
const OPENING_VIEW = earthBox([-16, -8, 50, 34])

async function bundledFile(name: string, url: string): Promise<MemoryFile> {
  return { name, bytes: new Uint8Array(await (await fetch(url)).arrayBuffer()) }
}

/** The tutorial starts with the wetlands, and the last to open is the one selected. */
export function tutorialFiles(): Promise<MemoryFile[]> {
  return Promise.all([bundledFile('towns.zip', townsUrl), bundledFile('wetlands.zip', wetlandsUrl)])
}

/** Shows the bundled countries as a quadtree, unless a file of the user's reaches the map first. */
export function openSample(): Promise<void> {
  return runJob('Rasterize the sample', async (options) => {
    const source = { id: SOURCE_ID, files: [await bundledFile('countries.zip', sampleUrl)] }
    const file: FileOrigin = { type: 'file', source, options: {} }
    const input = { id: SOURCE_ID, name: 'countries', origin: file }
    const origin: OperationOrigin = {
      type: 'operation',
      operation: convert.name,
      inputs: { input },
      settings: SETTINGS,
    }
    const tree = { id: TREE_ID, name: 'countries by name', origin }
    const loaded = await engine.open(SOURCE_ID, file, options)
    const { output, warnings } = await engine.run(tree, options)
    if (!output || useDocument.getState().layers.length > 0) {
      engine.release(SOURCE_ID)
      engine.release(TREE_ID)
      return { outcome: 'Left off the map, since another file is open', warnings: [] }
    }
    addLayer(input, loaded)
    changeLayer(SOURCE_ID, { visible: false })
    addLayer(tree, { ...output, warnings })
    clearHistory()
    selectLayer(TREE_ID)
    useView.setState({ focus: OPENING_VIEW })
    return { outcome: describeContents(output.summary), warnings, command: commandLinesFor(origin, fileOf(tree)) }
  })
}

/** Hides the sample's quadtree as the first file arrives: its coarse blocks would lie under all of the user's data. */
export function putSampleAside(): void {
  const { layers } = useDocument.getState()
  const isAlone = layers.every(({ id }) => id === SOURCE_ID || id === TREE_ID)
  if (isAlone && findLayer(TREE_ID)?.visible) changeLayer(TREE_ID, { visible: false })
}
