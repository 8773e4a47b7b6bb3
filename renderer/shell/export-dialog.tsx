import { useState, type ReactNode } from 'react'
import { KIND_NAMES } from '../../shared/datasets/dataset'
import { outputFormatsFor } from '../../shared/formats/write'
import { WRITE_PARAMETERS } from '../../shared/operations/file-parameters'
import { CommandLine } from '../controls/command-line'
import { Dialog } from '../controls/dialog'
import { Checkbox } from '../controls/inputs'
import { exportCommandLines, fileStem } from '../project/command-lines'
import { useDocument } from '../project/document'
import { exportLayer } from '../project/export-layer'
import type { Layer } from '../project/layer'
import { useDialogs } from '../state/dialogs'
import { describeContents } from '../text/describe-layer'
import './export-dialog.css'

/** The usual extensions of the formats that list blocks, and so can list the empty ones too. */
const BLOCK_LISTS = ['csv']

const close = (): void => useDialogs.setState({ exporting: null })

export function ExportDialog(): ReactNode {
  const id = useDialogs((dialogs) => dialogs.exporting)
  const layer = useDocument(({ layers }) => layers.find((candidate) => candidate.id === id))
  return layer && <ExportForm layer={layer} />
}

function ExportForm({ layer }: { layer: Layer }): ReactNode {
  const { kind } = layer.summary
  const formats = outputFormatsFor(kind)
  const [extension, setExtension] = useState(formats.at(0)?.extensions[0] ?? '')
  const [includeEmpty, setIncludeEmpty] = useState(false)
  const listsBlocks = BLOCK_LISTS.includes(extension)
  const options = listsBlocks && includeEmpty ? { includeEmpty } : {}
  const fileName = `${fileStem(layer.name)}.${extension}`
  return (
    <Dialog
      title={`Export ${layer.name}`}
      description={describeContents(layer.summary)}
      action="Export"
      disabled={formats.length === 0}
      onCancel={close}
      onConfirm={() => {
        close()
        void exportLayer(layer, fileName, options)
      }}
    >
      {formats.length === 0 ? (
        <p>No export format holds {KIND_NAMES[kind]}. Rasterize it, then export the quadtree.</p>
      ) : (
        <div className="formats" role="radiogroup" aria-label="Format">
          {formats.map(({ label, help, extensions: [usual] }) => (
            <label key={usual}>
              <input type="radio" name="format" checked={usual === extension} onChange={() => setExtension(usual)} />
              <strong>{label}</strong>
              <span className="muted">.{usual}</span>
              <span className="format-help muted">{help}</span>
            </label>
          ))}
        </div>
      )}
      {kind === 'region' && (
        <>
          {listsBlocks && (
            <Checkbox value={includeEmpty} onChange={setIncludeEmpty}>
              {WRITE_PARAMETERS.includeEmpty.label}
            </Checkbox>
          )}
          <CommandLine command={exportCommandLines(layer, fileName, options)} />
        </>
      )}
    </Dialog>
  )
}
