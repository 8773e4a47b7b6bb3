import { Grid2x2, ImageDown } from 'lucide-react'
import { useEffect, useMemo, useState, type ReactNode } from 'react'
import { Button, IconButton } from '../controls/button'
import { useEngine } from '../engine/engine'
import { cameraOf, fitBox } from '../map/create-map'
import { drawsIn } from '../map/frame'
import { useMap } from '../map/map-context'
import { MapView } from '../map/map-view'
import { useDocument } from '../project/document'
import { changeReading } from '../project/open-files'
import { COMMANDS } from '../shell/commands'
import { shortcutOf } from '../shell/shortcuts'
import { useDialogs } from '../state/dialogs'
import { useSelections } from '../state/selection'
import { selectLayer, useSelectedLayer, useView } from '../state/view'
import { isDrawable } from '../text/describe-layer'
import { PictureDialog } from './picture/picture-dialog'
import { ProbeTool } from './probe-tool'
import { SelectTool } from './select-tool'
import { isQuadtree, useTreeTools } from './tree-tools/state'
import { TreeToolbar } from './tree-tools/toolbar'
import './map-pane.css'

export function MapPane(): ReactNode {
  const layers = useDocument((document) => document.layers)
  const absent = useEngine((state) => state.absent)
  const frame = useView((view) => view.frame)
  const selected = useView((view) => view.selected)
  const [camera] = useState(useView.getState().camera)
  const drawn = useMemo(
    () => layers.filter((layer) => layer.visible && !absent[layer.id] && drawsIn(layer, frame)),
    [layers, absent, frame],
  )
  const selectedFirst = useMemo(
    () => [...drawn.filter(({ id }) => id === selected), ...drawn.filter(({ id }) => id !== selected)],
    [drawn, selected],
  )
  const querying = useTreeTools(({ tool }) => tool !== null)
  const exporting = useDialogs(({ open }) => open === 'map-picture')
  const selections = useSelections()
  // The layer in the table shows its selection even while it is hidden.
  const active = layers.find((layer) => layer.id === selected && !absent[layer.id] && drawsIn(layer, frame))
  const withSelections = useMemo(() => {
    const highlights = (active && !active.visible ? [active, ...drawn] : drawn).flatMap(({ id, style }) =>
      selections[id] ? [{ id, style, opacity: 1, selection: selections[id] }] : [],
    )
    return [...highlights, ...drawn]
  }, [active, drawn, selections])
  return (
    <MapView label="Map" frame={frame} layers={withSelections} initialCamera={camera}>
      <FollowView />
      <ProbeTool frame={frame} layers={selectedFirst} pins={!querying} />
      <TreeToolbar frame={frame} layer={selectedFirst.find(isQuadtree)} />
      {!querying && active?.summary.kind === 'vector' && <SelectTool frame={frame} layer={active} />}
      {frame.type === 'plane' && <PlaneNote />}
      <div className="map-zoom map-export">
        <IconButton
          icon={ImageDown}
          label="Export the map view…"
          shortcut={shortcutOf('export-map')}
          onClick={() => COMMANDS['export-map'].run()}
        />
      </div>
      {exporting && <PictureDialog frame={frame} layers={drawn} />}
    </MapView>
  )
}

function FollowView(): null {
  const map = useMap()
  const focus = useView((view) => view.focus)
  useEffect(() => {
    const subscription = map.on('moveend', () => useView.setState({ camera: cameraOf(map) }))
    return () => subscription.unsubscribe()
  }, [map])
  useEffect(() => {
    if (!focus) return
    fitBox(map, focus)
    useView.setState({ focus: null })
  }, [map, focus])
  return null
}

function PlaneNote(): ReactNode {
  const selected = useSelectedLayer()
  const layer = selected && isDrawable(selected.summary) ? selected : undefined
  const onEarth = useDocument(({ layers }) => {
    const placed = layers.filter(({ earthBounds }) => earthBounds)
    return placed.find(({ visible }) => visible) ?? placed.at(0)
  })
  return (
    <div className="plane-note" role="status">
      <Grid2x2 />
      <p>
        {layer
          ? `This layer ${layer.summary.crs ? 'cannot be placed on the earth' : 'has no CRS'}, so it is drawn on a plain plane.`
          : 'The map shows a plain plane.'}
      </p>
      {layer?.origin.type === 'file' && <Button onClick={() => void changeReading(layer.id)}>Assign a CRS…</Button>}
      {onEarth && <Button onClick={() => selectLayer(onEarth.id)}>Back to earth</Button>}
    </div>
  )
}
