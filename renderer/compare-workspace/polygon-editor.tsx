import type { LngLat } from 'maplibre-gl'
import { useEffect, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react'
import { create } from 'zustand'
import { toWorld, worldPixels } from '../map/frame'
import { useCamera, useMap } from '../map/map-context'
import { changeSettings, type CompareSettings, type Vertex } from './settings'
import { POLYGON_PLANE } from './subject'
import './polygon-editor.css'

/** The vertices placed so far, while a new polygon is being drawn. From the third on, they are the polygon. */
export const useSketch = create<{ sketch: Vertex[] | null }>(() => ({ sketch: null }))

const [PLANE_WEST, , PLANE_EAST, PLANE_NORTH] = POLYGON_PLANE.extent
const PLANE_SIDE = PLANE_EAST - PLANE_WEST
const ARROWS: Partial<Record<string, Vertex>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
}
const STEP_PIXELS = 2
const LONG_STEP_PIXELS = 20
/** On a shorter edge, the dot that adds a vertex would be in the way of its ends. */
const LEAST_SPLIT_PIXELS = 32

/** Within the grid, and in few enough digits for a command line. */
export function toVertex(x: number, y: number): Vertex {
  const tidy = (value: number): number => Number(Math.min(Math.max(value, 0), 1).toFixed(5))
  return [tidy(x), tidy(y)]
}

function vertexAt({ lng, lat }: LngLat): Vertex {
  const [x, y] = toWorld(lng, lat)
  return toVertex(PLANE_WEST + x * PLANE_SIDE, PLANE_NORTH - y * PLANE_SIDE)
}

export function PolygonEditor({ settings }: { settings: CompareSettings }): ReactNode {
  const { center, zoom } = useCamera()
  const sketch = useSketch((state) => state.sketch)
  const scale = worldPixels(zoom) / PLANE_SIDE
  const place = ([x, y]: Vertex): Vertex => [
    (x - PLANE_WEST - center[0] * PLANE_SIDE) * scale,
    (PLANE_NORTH - y - center[1] * PLANE_SIDE) * scale,
  ]
  const props = { settings, place, scale }
  return <svg className="highlight">{sketch ? <Sketch {...props} sketch={sketch} /> : <Handles {...props} />}</svg>
}

interface OverlayProps {
  settings: CompareSettings
  /** To pixels from the middle of the map. */
  place: (vertex: Vertex) => Vertex
  /** Pixels a unit. */
  scale: number
}

function Sketch({ settings, place, sketch }: OverlayProps & { sketch: Vertex[] }): ReactNode {
  const map = useMap()
  useEffect(() => {
    const add = (at: LngLat): void => {
      const vertices = [...sketch, vertexAt(at)]
      useSketch.setState({ sketch: vertices })
      if (vertices.length >= 3) changeSettings(settings, { vertices }, 'Draw a vertex')
    }
    const finish = (): void => useSketch.setState({ sketch: null })
    const click = map.on('click', ({ lngLat, originalEvent }) => (originalEvent.detail > 1 ? finish() : add(lngLat)))
    const controller = new AbortController()
    const options = { signal: controller.signal }
    map.getCanvas().addEventListener('keydown', ({ key }) => key === 'Enter' && add(map.getCenter()), options)
    window.addEventListener('keydown', ({ key }) => key === 'Escape' && finish(), options)
    return () => {
      click.unsubscribe()
      controller.abort()
    }
  }, [map, settings, sketch])
  return (
    <>
      <polyline points={sketch.map(place).join(' ')} />
      {sketch.map(place).map(([x, y], index) => (
        <circle key={index} className="polygon-vertex" cx={x} cy={y} r={4} />
      ))}
    </>
  )
}

/** One tab stop for all the vertices, with the keys of a list to go between them. */
function Handles({ settings, place, scale }: OverlayProps): ReactNode {
  const map = useMap()
  const { vertices } = settings
  const [chosen, choose] = useState(0)
  const active = Math.min(chosen, vertices.length - 1)
  const splice = (label: string, start: number, count: number, ...added: Vertex[]): void =>
    changeSettings(
      settings,
      { vertices: [...vertices.slice(0, start), ...added, ...vertices.slice(start + count)] },
      label,
    )
  const after = (index: number): Vertex => vertices[(index + 1) % vertices.length]
  const middleAfter = (index: number): Vertex =>
    toVertex((vertices[index][0] + after(index)[0]) / 2, (vertices[index][1] + after(index)[1]) / 2)

  function addAfter(index: number): void {
    splice('Add a vertex', index + 1, 0, middleAfter(index))
    choose(index + 1)
  }

  function grab(event: PointerEvent<SVGElement>, index: number, adding: boolean): void {
    if (adding) addAfter(index)
    else choose(index)
    event.currentTarget.parentElement?.setPointerCapture(event.pointerId)
  }

  function drag({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    if (!currentTarget.hasPointerCapture(pointerId)) return
    const { left, top } = map.getCanvas().getBoundingClientRect()
    splice('Move a vertex', active, 1, vertexAt(map.unproject([clientX - left, clientY - top])))
  }

  function onKey(event: KeyboardEvent): void {
    const { key, shiftKey } = event
    const arrow = ARROWS[key]
    const step = (shiftKey ? LONG_STEP_PIXELS : STEP_PIXELS) / scale
    const [x, y] = vertices[active]
    if (arrow) splice('Move a vertex', active, 1, toVertex(x + arrow[0] * step, y + arrow[1] * step))
    else if (key === 'PageDown') choose((active + 1) % vertices.length)
    else if (key === 'PageUp') choose((active + vertices.length - 1) % vertices.length)
    else if (key === 'Enter') addAfter(active)
    else if ((key === 'Delete' || key === 'Backspace') && vertices.length > 3) splice('Remove a vertex', active, 1)
    else return
    event.preventDefault()
  }

  return (
    <g
      className="polygon-handles"
      role="listbox"
      aria-label="Vertices"
      aria-describedby="polygon-keys"
      tabIndex={0}
      onPointerMove={drag}
      onKeyDown={onKey}
    >
      {vertices.map(([x, y], index) => {
        const [cx, cy] = place(middleAfter(index))
        return (
          Math.hypot(after(index)[0] - x, after(index)[1] - y) * scale >= LEAST_SPLIT_PIXELS && (
            <circle
              key={index}
              className="polygon-middle"
              cx={cx}
              cy={cy}
              r={2.5}
              onPointerDown={(event) => grab(event, index, true)}
            />
          )
        )
      })}
      {vertices.map(place).map(([cx, cy], index) => (
        <circle
          key={index}
          className="polygon-vertex"
          role="option"
          aria-label={`Vertex ${index + 1} at ${vertices[index].join(', ')}`}
          aria-selected={index === active}
          cx={cx}
          cy={cy}
          r={4.5}
          onPointerDown={(event) => grab(event, index, false)}
        />
      ))}
    </g>
  )
}
