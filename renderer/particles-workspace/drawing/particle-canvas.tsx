import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from 'react'
import { EmptyState } from '../../controls/panel'
import { useTheme } from '../../theme/use-theme'
import { usePlayback } from '../playback'
import { Painter } from './painter'

/** The camera's matrix for a view of this size in CSS pixels. */
export type CameraFor = (width: number, height: number) => number[]

/** Draws the playback's frame over its parent. */
export function ParticleCanvas({ cameraFor }: { cameraFor: CameraFor }): ReactNode {
  const holder = useRef<HTMLDivElement>(null)
  const [surface, setSurface] = useState<{ canvas: HTMLCanvasElement; painter: Painter } | 'unavailable' | null>(null)
  const [[width, height], setSize] = useState([0, 0])
  const run = usePlayback((playback) => playback.shown)
  const frame = usePlayback((playback) => playback.frame)
  const cells = usePlayback((playback) => playback.cells)
  const trails = usePlayback((playback) => playback.trails)
  const theme = useTheme()

  useEffect(() => {
    // Made here, since a canvas whose context was given up cannot have another.
    const canvas = document.createElement('canvas')
    const gl = canvas.getContext('webgl2', { antialias: false, depth: false })
    const start = (): void => setSurface(gl ? { canvas, painter: new Painter(gl) } : 'unavailable')
    const listening = new AbortController()
    const { signal } = listening
    // Preventing the default is what asks the browser for the context back.
    canvas.addEventListener('webglcontextlost', (event) => event.preventDefault(), { signal })
    canvas.addEventListener('webglcontextrestored', start, { signal })
    const observer = new ResizeObserver(([{ contentRect }]) => setSize([contentRect.width, contentRect.height]))
    holder.current?.append(canvas)
    observer.observe(canvas)
    start()
    return () => {
      listening.abort()
      observer.disconnect()
      canvas.remove()
      gl?.getExtension('WEBGL_lose_context')?.loseContext()
    }
  }, [])

  useLayoutEffect(() => {
    if (!surface || surface === 'unavailable' || !run || !frame || width * height === 0) return
    const pixelRatio = devicePixelRatio
    resize(surface.canvas, Math.round(width * pixelRatio), Math.round(height * pixelRatio))
    surface.painter.paint({ run, frame, cells, trails, theme, pixelRatio, camera: cameraFor(width, height) })
  }, [surface, run, frame, cells, trails, theme, cameraFor, width, height])

  return (
    <div ref={holder} className="particle-canvas">
      {surface === 'unavailable' && (
        <EmptyState>
          Drawing particles needs WebGL 2, which did not start. Charts, races and exports still work.
        </EmptyState>
      )}
    </div>
  )
}

/** Setting a canvas's size makes its buffers anew, even when the size is the same. */
function resize(canvas: HTMLCanvasElement, width: number, height: number): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height })
}
