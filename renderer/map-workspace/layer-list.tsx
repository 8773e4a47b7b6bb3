import { FolderOpen, Plus } from 'lucide-react'
import { useRef, useState, type DragEvent, type KeyboardEvent, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import type { DatasetId } from '../../shared/engine/protocol'
import { Button, IconButton } from '../controls/button'
import { EmptyState, Panel } from '../controls/panel'
import { changeLayer, moveLayer, useDocument } from '../project/document'
import type { Layer } from '../project/layer'
import { COMMANDS } from '../shell/commands'
import { selectLayer, useView, zoomToLayer } from '../state/view'
import { LayerRow } from './layer-row'
import './layer-list.css'

export function LayerList(): ReactNode {
  const layers = useDocument((document) => document.layers)
  const selected = useView((view) => view.selected)
  const list = useRef<HTMLUListElement>(null)
  const [renaming, setRenaming] = useState<DatasetId | null>(null)
  const [drag, setDrag] = useState<{ from: number; to: number } | null>(null)

  /** Rows move, come and go under the keyboard, and the focus must stay on the selected one. */
  const thenFocusSelected = (act: () => void): void => {
    flushSync(act)
    list.current?.querySelector<HTMLElement>('[aria-current="true"]')?.focus()
  }

  const onKeyDown = (event: KeyboardEvent, layer: Layer, index: number): void => {
    const goTo = (target: number): void =>
      event.altKey ? moveLayer(layer.id, target) : selectLayer((layers[target] ?? layer).id)
    const actions: Record<string, (() => void) | undefined> = {
      ArrowUp: () => goTo(index - 1),
      ArrowDown: () => goTo(index + 1),
      Home: () => goTo(0),
      End: () => goTo(layers.length - 1),
      ' ': () => changeLayer(layer.id, { visible: !layer.visible }),
      Enter: () => zoomToLayer(layer.id),
      F2: () => setRenaming(layer.id),
      Delete: () => COMMANDS['remove-layer'].run(layer.id),
    }
    const action = actions[event.key]
    if (!action) return
    event.preventDefault()
    thenFocusSelected(action)
  }

  const dragProps = (index: number): Record<string, (event: DragEvent) => void> => ({
    onDragStart: (event) => {
      event.dataTransfer.effectAllowed = 'move'
      event.dataTransfer.setData('application/x-quadrille-layer', layers[index].id)
      setDrag({ from: index, to: index })
    },
    onDragOver: (event) => {
      if (!drag) return
      event.preventDefault()
      if (drag.to !== index) setDrag({ ...drag, to: index })
    },
    onDrop: () => drag && moveLayer(layers[drag.from].id, index),
    onDragEnd: () => setDrag(null),
  })

  return (
    <Panel
      title="Layers"
      className="layers-panel"
      aside={<IconButton icon={Plus} label="Add layers" onClick={() => COMMANDS.open.run()} />}
    >
      {layers.length === 0 ? (
        <EmptyState>
          Drop files anywhere in this window: a shapefile, a zip, GeoJSON, GeoPackage, CSV, GeoTIFF and more.
          <Button icon={FolderOpen} onClick={() => COMMANDS.open.run()}>
            Choose files…
          </Button>
          <Button onClick={() => COMMANDS['open-samples'].run()}>Try the tutorial’s samples</Button>
        </EmptyState>
      ) : (
        <ul ref={list} className="layer-list" aria-label="Layers">
          {layers.map((layer, index) => (
            <li
              key={layer.id}
              className="layer-row"
              data-selected={layer.id === selected}
              data-drop={drag?.to === index ? Math.sign(index - drag.from) : undefined}
              draggable={renaming !== layer.id}
              {...dragProps(index)}
            >
              <LayerRow
                layer={layer}
                index={index}
                isLast={index === layers.length - 1}
                selected={layer.id === selected}
                renaming={layer.id === renaming}
                onRenameStart={() => setRenaming(layer.id)}
                onRenameEnd={(refocus) => (refocus ? thenFocusSelected(() => setRenaming(null)) : setRenaming(null))}
                onKeyDown={(event) => onKeyDown(event, layer, index)}
              />
            </li>
          ))}
        </ul>
      )}
    </Panel>
  )
}
