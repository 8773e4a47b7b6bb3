import type { WorldPoint } from '../../shared/engine/protocol'
import { cellSize } from '../../shared/grid/grid'
import { engine } from '../engine/engine'
import type { Layer } from '../project/layer'
import { useView } from '../state/view'
import { formatCoordinate } from '../text/numbers'

/** A place on the map as "x,y" in the layer's CRS, to a hundredth of a cell if it has cells. Blank if it has no such place. */
export async function positionIn({ id, summary }: Layer, point: WorldPoint): Promise<string> {
  const { position } = await engine.call('inspect', { id, frame: useView.getState().frame, point, reach: 0 })
  if (!position) return ''
  if (!('grid' in summary)) return position.map((ordinate) => formatCoordinate(ordinate, summary.crs)).join(',')
  const digits = Math.min(Math.max(Math.ceil(2 - Math.log10(cellSize(summary.grid))), 0), 20)
  return position.map((ordinate) => ordinate.toFixed(digits)).join(',')
}
