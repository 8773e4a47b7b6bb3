import {
  ArrowDown,
  ArrowUp,
  Download,
  Ellipsis,
  Eye,
  EyeOff,
  FileCog,
  FileBox,
  LayoutDashboard,
  Network,
  Pencil,
  Pentagon,
  RotateCw,
  Scan,
  Spline,
  Table2,
  Trash2,
  TriangleAlert,
  CircleDot,
  type LucideIcon,
} from 'lucide-react'
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react'
import { isNote } from '../../shared/operations/notes'
import type { GeometryType } from '../../shared/vector/layer'
import { IconButton } from '../controls/button'
import { TextInput } from '../controls/inputs'
import { Menu, type MenuItem } from '../controls/menu'
import { restoreLayer, useEngine } from '../engine/engine'
import { drawsIn } from '../map/frame'
import { changeLayer, moveLayer } from '../project/document'
import type { Layer } from '../project/layer'
import { changeReading } from '../project/open-files'
import { COMMANDS } from '../shell/commands'
import { usePreferences } from '../state/preferences'
import { showBelow } from '../state/tabs'
import { selectLayer, useView, zoomToLayer } from '../state/view'
import { describeContents, isDrawable } from '../text/describe-layer'
import { countOf } from '../text/numbers'

interface LayerRowProps {
  layer: Layer
  index: number
  isLast: boolean
  selected: boolean
  renaming: boolean
  onRenameStart: () => void
  /** `byKey` is false when the focus has already gone elsewhere. */
  onRenameEnd: (byKey: boolean) => void
  onKeyDown: (event: KeyboardEvent) => void
}

const KIND_ICONS = { region: LayoutDashboard, 'edge-tree': Network, table: Table2, file: FileBox }
const GEOMETRY_ICONS: Record<GeometryType, LucideIcon> = { polygon: Pentagon, line: Spline, point: CircleDot }

const ABSENCES = { restoring: 'Restoring…', lost: 'Not loaded' }

export function LayerRow({
  layer,
  index,
  isLast,
  selected,
  renaming,
  onRenameStart,
  onRenameEnd,
  onKeyDown,
}: LayerRowProps): ReactNode {
  const { id, name, summary, visible } = layer
  const warnings = layer.warnings.filter((warning) => !isNote(warning))
  const absence = useEngine(({ absent }) => absent[id])
  const inFrame = useView(({ frame }) => drawsIn(layer, frame))
  const button = useRef<HTMLButtonElement>(null)
  useEffect(() => {
    if (selected) button.current?.scrollIntoView({ block: 'nearest' })
  }, [selected])

  const drawable = isDrawable(summary)
  const Icon = summary.kind === 'vector' ? GEOMETRY_ICONS[summary.geometryType] : KIND_ICONS[summary.kind]
  const items: MenuItem[] = [
    { label: 'Zoom to layer', icon: Scan, shortcut: 'Enter', disabled: !summary.bounds, run: () => zoomToLayer(id) },
    { label: 'Attribute table', icon: Table2, disabled: !('fields' in summary), run: () => showTable(id) },
    {
      label: 'Reading options…',
      icon: FileCog,
      disabled: layer.origin.type !== 'file',
      run: () => void changeReading(id),
    },
    { label: 'Rename', icon: Pencil, shortcut: 'F2', run: onRenameStart },
    { label: 'Move up', icon: ArrowUp, shortcut: 'Alt ↑', disabled: index === 0, run: () => moveLayer(id, index - 1) },
    { label: 'Move down', icon: ArrowDown, shortcut: 'Alt ↓', disabled: isLast, run: () => moveLayer(id, index + 1) },
    { label: 'Export…', icon: Download, run: () => COMMANDS.export.run(id) },
    { label: 'Remove', icon: Trash2, shortcut: 'Delete', run: () => COMMANDS['remove-layer'].run(id) },
  ]
  return (
    <>
      <IconButton
        icon={visible ? Eye : EyeOff}
        label={`${visible ? 'Hide' : 'Show'} ${name}`}
        tabIndex={selected ? 0 : -1}
        style={drawable ? undefined : { visibility: 'hidden' }}
        onClick={() => changeLayer(id, { visible: !visible })}
      />
      {renaming ? (
        <NameEditor layer={layer} onEnd={onRenameEnd} />
      ) : (
        <button
          ref={button}
          type="button"
          className="layer-button"
          aria-current={selected}
          data-drawn={(!drawable || (visible && inFrame)) && !absence}
          tabIndex={selected ? 0 : -1}
          onClick={() => (summary.kind === 'table' ? showTable(id) : selectLayer(id))}
          onDoubleClick={() => zoomToLayer(id)}
          onKeyDown={onKeyDown}
        >
          <Icon style={summary.kind === 'vector' ? { color: layer.style.color } : undefined} />
          <span className="layer-name truncate" title={name}>
            {name}
          </span>
          <span className="layer-note">
            <span className="truncate">
              {absence ? ABSENCES[absence] : describeContents(summary)}
              {drawable && !summary.crs && ', no CRS'}
              {layer.filter !== undefined && ', filtered'}
            </span>
            {warnings.length > 0 && (
              <TriangleAlert role="img" aria-label={countOf(warnings.length, 'warning')}>
                <title>{warnings.join('\n')}</title>
              </TriangleAlert>
            )}
          </span>
        </button>
      )}
      {absence === 'lost' && (
        <IconButton icon={RotateCw} label={`Load ${name} again`} onClick={() => restoreLayer(layer)} />
      )}
      <span className="layer-actions">
        <IconButton
          icon={Scan}
          label={`Zoom to ${name}`}
          tabIndex={-1}
          disabled={!summary.bounds}
          onClick={() => zoomToLayer(id)}
        />
        <Menu icon={Ellipsis} label={`Actions for ${name}`} items={items} />
      </span>
    </>
  )
}

function showTable(id: string): void {
  selectLayer(id)
  showBelow('Table')
  usePreferences.setState({ panelOpen: true })
}

function NameEditor({ layer, onEnd }: { layer: Layer; onEnd: LayerRowProps['onRenameEnd'] }): ReactNode {
  const [text, setText] = useState(layer.name)
  const ended = useRef(false)
  const end = (name: string, byKey: boolean): void => {
    // Taking the box away blurs it, which must not save what Escape has just dropped.
    if (ended.current) return
    ended.current = true
    if (name && name !== layer.name) changeLayer(layer.id, { name })
    onEnd(byKey)
  }
  return (
    <TextInput
      autoFocus
      aria-label="Layer name"
      value={text}
      onChange={setText}
      onFocus={(event) => event.target.select()}
      onBlur={() => end(text.trim(), false)}
      onKeyDown={(event) => {
        if (event.nativeEvent.isComposing || !['Enter', 'Escape'].includes(event.key)) return
        event.preventDefault()
        end(event.key === 'Enter' ? text.trim() : layer.name, true)
      }}
    />
  )
}
