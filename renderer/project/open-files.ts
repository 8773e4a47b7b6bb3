import { baseName } from '../../shared/formats/file-name'
import type { MemoryFile } from '../../shared/formats/memory-output'
import { engine } from '../engine/engine'
import { reportError } from '../jobs/notices'
import { runJob } from '../jobs/jobs'
import { askForLayers } from '../state/dialogs'
import { zoomToLayer } from '../state/view'
import { describeContents } from '../text/describe-layer'
import { addLayer } from './document'
import { groupFiles } from './group-files'
import type { FileOrigin, Source } from './layer'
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
  let names: string[]
  try {
    names = await engine.call('listLayers', { files: source.files })
  } catch (error) {
    await runJob(`Open ${fileName}`, () => Promise.reject(error))
    return
  }
  if (names.length <= 1) return openLayer(fileName, { type: 'file', source, options: {} })
  for (const layer of await askForLayers(fileName, names)) {
    await openLayer(`${layer} from ${fileName}`, { type: 'file', source, options: { layer } })
  }
}

function openLayer(label: string, origin: FileOrigin): Promise<void> {
  return runJob(`Open ${label}`, async (options) => {
    const id = crypto.randomUUID()
    const loaded = await engine.open(id, origin, options)
    putSampleAside()
    addLayer({ id, name: loaded.summary.name, origin }, loaded)
    zoomToLayer(id)
    return { outcome: describeContents(loaded.summary), warnings: loaded.warnings }
  })
}
