import { TriangleAlert } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { create } from 'zustand'
import { persist } from 'zustand/middleware'
import { KIND_NAMES, type DatasetKind } from '../../shared/datasets/dataset'
import type { WriteOptions } from '../../shared/formats/format'
import { DEFAULT_PICTURE_SIZE } from '../../shared/formats/output-formats'
import { outputFormatsFor } from '../../shared/formats/write'
import { WRITE_PARAMETERS } from '../../shared/operations/file-parameters'
import { CommandLine } from '../controls/command-line'
import { Dialog } from '../controls/dialog'
import { Checkbox, Select } from '../controls/inputs'
import { Setting } from '../controls/setting'
import { fileStem } from '../project/command-lines'
import { useDocument } from '../project/document'
import { exportCommand, exportLayer } from '../project/export-layer'
import type { Layer } from '../project/layer'
import { useDialogs } from '../state/dialogs'
import { useSelections } from '../state/selection'
import { describeContents } from '../text/describe-layer'
import { countOf } from '../text/numbers'
import { scopeInForce, scopesFor, type Scope } from '../tools/scope'
import { ScopeSetting } from '../tools/scope-setting'
import { sizeHint } from './export-size'
import './export-dialog.css'

const PICTURE_SIZES = [0.5, 1, 2, 4, 8].map((times) => ({
  value: String(times * DEFAULT_PICTURE_SIZE),
  label: countOf(times * DEFAULT_PICTURE_SIZE, 'pixel'),
}))

/** The extension that each kind of layer was last exported with. */
const useLastFormats = create<Partial<Record<DatasetKind, string>>>()(
  persist(() => ({}), { name: 'quadrille.export-formats', version: 1 }),
)

const close = (): void => useDialogs.setState({ exporting: null })

export function ExportDialog(): ReactNode {
  const id = useDialogs((dialogs) => dialogs.exporting)
  const layer = useDocument(({ layers }) => layers.find((candidate) => candidate.id === id))
  return layer && <ExportForm layer={layer} />
}

function ExportForm({ layer }: { layer: Layer }): ReactNode {
  const { kind } = layer.summary
  const isTree = kind === 'region' || kind === 'edge-tree'
  const selection = useSelections((selections) => selections[layer.id])
  const scopes = scopesFor({}, layer.filter, selection?.list)
  const [wanted, setWanted] = useState<Scope>()
  const scope = scopeInForce(wanted, scopes)
  const formats = outputFormatsFor(kind)
  const [chosen, setChosen] = useState(useLastFormats((last) => last[kind]))
  const [includeEmpty, setIncludeEmpty] = useState(false)
  const [pictureSize, setPictureSize] = useState(DEFAULT_PICTURE_SIZE)
  const format = formats.find(({ extensions }) => extensions[0] === chosen) ?? formats.at(0)
  const extension = format?.extensions[0] ?? ''
  const heeds = (option: keyof WriteOptions): boolean => format?.options?.includes(option) ?? false
  const listsBlocks = isTree && heeds('includeEmpty')
  const options: WriteOptions = {
    ...(listsBlocks && includeEmpty && { includeEmpty }),
    ...(heeds('pictureSize') && { pictureSize }),
    ...(heeds('style') && { style: layer.style }),
  }
  const fileName = `${fileStem(layer.name)}.${extension}`
  const hint = sizeHint(layer.summary, extension, includeEmpty)
  return (
    <Dialog
      title={`Export ${layer.name}`}
      description={describeContents(layer.summary)}
      action="Export"
      disabled={!format}
      onCancel={close}
      onConfirm={() => {
        close()
        useLastFormats.setState({ [kind]: extension })
        void exportLayer(layer, fileName, options, scopes[scope])
      }}
    >
      <div className="formats" role="radiogroup" aria-label="Format" aria-describedby="format-help">
        {formats.map(({ label, help, extensions: [usual] }) => (
          <label key={usual} title={help}>
            <input type="radio" name="format" checked={usual === extension} onChange={() => setChosen(usual)} />
            {label}
            <span className="muted">.{usual}</span>
          </label>
        ))}
      </div>
      <div className="format-details stack">
        <p id="format-help" className="muted">
          {format?.help ?? `No export format holds ${KIND_NAMES[kind]}.`}
        </p>
        {(scopes.filtered ?? scopes.selected) && (
          <ScopeSetting scope={scope} scopes={scopes} selectedCount={selection?.count ?? 0} onChange={setWanted} />
        )}
        {listsBlocks && (
          <Checkbox value={includeEmpty} onChange={setIncludeEmpty}>
            {WRITE_PARAMETERS.includeEmpty.label}
          </Checkbox>
        )}
        {heeds('pictureSize') && (
          <Setting label="Size" help={WRITE_PARAMETERS.pictureSize.help}>
            {(control) => (
              <Select
                {...control}
                value={String(pictureSize)}
                options={PICTURE_SIZES}
                onChange={(size) => setPictureSize(Number(size))}
              />
            )}
          </Setting>
        )}
        {hint && (
          <p className="format-hint" role="status">
            <TriangleAlert />
            {hint}
          </p>
        )}
      </div>
      {isTree && <CommandLine command={exportCommand(layer, fileName, options)} />}
    </Dialog>
  )
}
