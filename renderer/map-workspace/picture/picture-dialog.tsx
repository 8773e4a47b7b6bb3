import { useCallback, useEffect, useState, type ReactNode } from 'react'
import type { Frame } from '../../../shared/engine/protocol'
import { Dialog } from '../../controls/dialog'
import { TextInput } from '../../controls/inputs'
import { FlagSetting, Setting } from '../../controls/setting'
import { useAnswer } from '../../controls/use-answer'
import { engine } from '../../engine/engine'
import { host } from '../../host'
import { reportError } from '../../jobs/notices'
import { useBasemapCredit } from '../../map/basemap/basemap'
import { clampToWorld, toWorld } from '../../map/frame'
import { useCamera, useMap } from '../../map/map-context'
import { scaleOf } from '../../map/scale-bar'
import { fileStem } from '../../project/command-lines'
import type { Layer } from '../../project/layer'
import { closeDialog } from '../../state/dialogs'
import { describeValue } from '../../text/describe-layer'
import { drawPicture } from './draw-picture'
import type { ClassesInView } from './legend-columns'
import './picture-dialog.css'

/** A copy of the map's pixels, once all its tiles are drawn. */
function useSnapshot(): HTMLCanvasElement | null {
  const map = useMap()
  const [snapshot, setSnapshot] = useState<HTMLCanvasElement | null>(null)
  useEffect(() => {
    // WebGL keeps its pixels only until the end of the frame, in which the map says that it is idle.
    const subscription = map.on('idle', () => {
      const { width, height } = map.getCanvas()
      const copy = Object.assign(document.createElement('canvas'), { width, height })
      copy.getContext('2d')!.drawImage(map.getCanvas(), 0, 0)
      setSnapshot(copy)
    })
    map.triggerRepaint()
    return () => subscription.unsubscribe()
  }, [map])
  return snapshot
}

/** The engine's box follows each grid's axes, not the map's, so this only chooses what a shortened legend keeps. */
function useClassesInView(frame: Frame, layers: readonly Layer[]): ClassesInView | undefined {
  const map = useMap()
  const ask = useCallback(
    async (signal: AbortSignal) => {
      const corners = map
        .getBounds()
        .toArray()
        .map(([lng, lat]) => clampToWorld(toWorld(lng, lat)))
      const inView: Record<string, string[] | undefined> = {}
      for (const { id, summary, style } of layers) {
        if (summary.kind !== 'region' || style.colorBy === 'level') continue
        // A view that reaches beyond a layer's CRS has no box there.
        const found = await engine.call('boxContents', { id, frame, corners }, { signal }).catch(() => null)
        inView[id] = found?.classes.filter((each) => each.class > 0).map(({ value }) => describeValue(value))
      }
      return inView
    },
    [map, frame, layers],
  )
  return useAnswer(ask).value
}

async function savePng(canvas: HTMLCanvasElement, name: string): Promise<void> {
  try {
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve))
    if (!blob) throw new Error('The picture is too large. Make the window smaller, and try again.')
    await host.saveFile({ name, bytes: new Uint8Array(await blob.arrayBuffer()) })
  } catch (error) {
    reportError('The picture could not be saved', error)
  }
}

/** Exports what the enclosing map shows. `layers` are those that it draws. */
export function PictureDialog({ frame, layers }: { frame: Frame; layers: readonly Layer[] }): ReactNode {
  const ratio = useMap().getPixelRatio()
  const map = useSnapshot()
  const inView = useClassesInView(frame, layers)
  const ready = map !== null && inView !== undefined
  const camera = useCamera()
  const credit = useBasemapCredit(frame)
  const [title, setTitle] = useState(layers.at(0)?.name ?? '')
  const [withLegend, setWithLegend] = useState(true)
  const [canvas, setCanvas] = useState<HTMLCanvasElement | null>(null)
  useEffect(() => {
    if (!canvas || !ready) return
    const scale = scaleOf(frame, camera)
    drawPicture(canvas, { map, ratio, title: title.trim(), layers: withLegend ? layers : [], inView, scale, credit })
  }, [canvas, ready, map, inView, ratio, title, withLegend, layers, frame, camera, credit])
  return (
    <Dialog
      wide
      title="Export the map view"
      description="A PNG picture of the map as it is now, at the screen's resolution."
      action="Export"
      disabled={!ready}
      onCancel={closeDialog}
      onConfirm={() => {
        if (canvas) void savePng(canvas, `${fileStem(title.trim() || 'map')}.png`)
        closeDialog()
      }}
    >
      <Setting label="Title" help="Printed above the map. Leave it blank for none.">
        {(control) => <TextInput {...control} value={title} onChange={setTitle} />}
      </Setting>
      <FlagSetting
        label="Legend"
        help="Lists the visible layers and their classes beside the map. A list that is too long keeps the largest classes in view."
        value={withLegend}
        onChange={setWithLegend}
      />
      <div className="picture-preview muted" aria-busy={!ready}>
        {ready ? <canvas ref={setCanvas} role="img" aria-label="Preview of the picture" /> : 'Drawing the map…'}
      </div>
    </Dialog>
  )
}
