import { LayersPlus, Scan } from 'lucide-react'
import { useCallback, useEffect, useMemo, useRef, type ReactNode } from 'react'
import { METHOD_NAMES, type Method } from '../../shared/edge-trees/edge-tree'
import type { Bounds } from '../../shared/grid/bounds'
import { LEAF_LEGEND } from '../../shared/operations/compare/figures'
import { Button, IconButton } from '../controls/button'
import { Panel } from '../controls/panel'
import type { DrawnLayer } from '../map/engine-tiles'
import { toLngLat } from '../map/frame'
import { Highlight } from '../map/highlight'
import { useMap } from '../map/map-context'
import { MapView } from '../map/map-view'
import { describeValue } from '../text/describe-layer'
import { countOf } from '../text/numbers'
import { keepAsLayer } from './actions'
import { useLink, usePointer } from './linked-maps'
import { KEPT, type Shown } from './live-comparison'

const FIT_PADDING_PIXELS = 12

interface TreeMapProps {
  method: Method
  shown: Shown
  children?: ReactNode
}

export function TreeMap({ method, shown, children }: TreeMapProps): ReactNode {
  const { subject, report, revisions } = shown
  const name = METHOD_NAMES[method]
  const revision = revisions[method]
  const layers = useMemo((): DrawnLayer[] => {
    // A quadtree ignores `color`, but any change of style reloads the tiles in place.
    const color = `#${(revision % 2 ** 24).toString(16).padStart(6, '0')}`
    return [{ id: KEPT[method], opacity: 1, style: { colorBy: 'kind', palette: 'categories', outlines: true, color } }]
  }, [method, revision])
  return (
    <Panel
      title={name}
      className="compare-map"
      aside={
        <>
          <span className="muted figure truncate">{countOf(report.methods[method].nodes, 'node')}</span>
          <Button
            icon={LayersPlus}
            look="quiet"
            aria-label={`Keep ${name} as a layer`}
            title="Add this tree to the Map workspace"
            onClick={() => void keepAsLayer(subject, method)}
          >
            Keep
          </Button>
        </>
      }
    >
      <MapView label={`${name} map`} frame={subject.frame} crs={subject.from?.layer.summary.crs} layers={layers}>
        <LinkedPointer method={method} report={report} />
        {children}
        <Fit shown={shown} />
      </MapView>
    </Panel>
  )
}

function LinkedPointer({ method, report }: { method: Method; report: Shown['report'] }): ReactNode {
  useLink()
  const depth = method === 'lee-woo' ? report.methods[method].height : report.depth
  const point = usePointer((pointer) => pointer.point)
  const leaf = usePointer((pointer) => pointer.leaves[method])
  return (
    <>
      {point && <Highlight ring={leaf?.outline} point={point} />}
      {leaf?.leafKind && (
        <p className="compare-leaf truncate">
          {LEAF_LEGEND[leaf.leafKind].name} · depth {Math.max(depth - leaf.level, 0)} ·{' '}
          {leaf.class === 0 ? 'outside' : report.field === null ? 'inside' : describeValue(leaf.value)}
        </p>
      )}
    </>
  )
}

function Fit({ shown: { subject, bounds, report } }: { shown: Shown }): ReactNode {
  const map = useMap()
  const { frame, place, from } = subject
  const fitted = useRef<string>(null)
  const box: Bounds = from ? bounds : report.extent
  const fit = useCallback(() => {
    if (frame.type !== 'plane') return
    const [left, , right, top] = frame.extent
    const corner = (x: number, y: number): [number, number] =>
      toLngLat([(x - left) / (right - left), (top - y) / (right - left)])
    map.resize()
    map.fitBounds([corner(box[0], box[1]), corner(box[2], box[3])], { padding: FIT_PADDING_PIXELS, animate: false })
  }, [map, frame, box])
  useEffect(() => {
    // Waits for the overlays that mount with this one, or they would miss the move.
    if (fitted.current !== place) queueMicrotask(fit)
    fitted.current = place
  }, [place, fit])
  return (
    <div className="map-zoom compare-fit">
      <IconButton icon={Scan} label="Show all" onClick={fit} />
    </div>
  )
}
