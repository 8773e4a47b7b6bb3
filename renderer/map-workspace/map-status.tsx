import type { ReactNode } from 'react'
import { toLngLat } from '../map/frame'
import { findLayer } from '../project/document'
import type { Layer } from '../project/layer'
import { useSelectedLayer, useView } from '../state/view'
import { describeClass, describeCrs, isDrawable } from '../text/describe-layer'
import { formatCoordinate, formatLngLat } from '../text/numbers'
import { isAreaTable } from '../tools/analysis/area-tables'
import { blockSide } from './hit-facts'
import { useProbe } from './probe'

export function MapStatus(): ReactNode {
  const hovered = useProbe((probe) => probe.hovered)
  const onEarth = useView(({ frame }) => frame.type === 'earth')
  const selected = useSelectedLayer()
  // The CRS named is always that of the coordinates beside it.
  const layer = hovered?.place?.layer ?? selected
  const crs = layer?.summary.crs ?? null
  const position = hovered?.place?.position
  const hit = hovered?.found?.hit
  return (
    <>
      {layer && isDrawable(layer.summary) && <span className="truncate">{describeCrs(crs)}</span>}
      {selected && !hovered && <AreaUnits table={selected} />}
      {position && !(onEarth && crs?.epsg === 4326) && (
        <span className="figure">
          x {formatCoordinate(position[0], crs)}, y {formatCoordinate(position[1], crs)}
        </span>
      )}
      {hovered && onEarth && <span className="figure">{formatLngLat(...toLngLat(hovered.point))}</span>}
      <span className="spacer" />
      {hit?.kind === 'block' && (
        <span className="truncate">
          {describeClass(hit)} · Morton {hit.morton} · level {hit.level} · {blockSide(hit)}
        </span>
      )}
    </>
  )
}

/** A table's columns carry no units, and those of a table of areas depend on its inputs. */
function AreaUnits({ table: { origin } }: { table: Layer }): ReactNode {
  if (!isAreaTable(origin)) return null
  const inputs = Object.values(origin.inputs).flatMap(({ id }) => findLayer(id) ?? [])
  if (inputs.length === 0) return null
  return inputs[0].summary.crs
    ? 'The table’s areas are in square metres on the ground'
    : 'The table’s areas are in square units of the layer'
}
