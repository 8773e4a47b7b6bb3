import { useEffect, useLayoutEffect, useRef, useState, type ReactNode, type RefObject } from 'react'
import { STAGES, type Stage } from '../../shared/engine/projection/messages'
import type { TreeSize } from '../../shared/operations/projection/segment-tree'
import { Problem } from '../controls/facts'
import { Checkbox, Segmented, Slider } from '../controls/inputs'
import { countOf, formatBytes, formatCount } from '../text/numbers'
import { useTheme } from '../theme/use-theme'
import { paintFrame, type Look } from './paint'
import type { AimedPose } from './pose'
import { changeScene, type SceneEntry } from './scenes'
import { useOrbit } from './use-orbit'
import { useShownStep, useViewing } from './viewing'

const STAGE_NAMES: Record<Stage, string> = {
  scene: 'Scene',
  projected: 'Projected edges',
  subdivision: 'Subdivision',
  visible: 'Visible edges',
  trees: 'Two trees',
}

const KEYS = 'Drag or use the arrows to orbit, with Shift to pan. Scroll or press + and − to zoom. Home shows it all.'

interface SceneViewProps {
  scene: SceneEntry
  /** Null until the scene is ready. */
  pose: AimedPose | null
  problem?: string
}

export function SceneView({ scene, pose, problem }: SceneViewProps): ReactNode {
  const { stage, frame, settled, problem: frameProblem } = useViewing()
  const box = useRef<HTMLDivElement>(null)
  const { width, height } = useSize(box)
  useEffect(() => {
    if (width > 0 && height > 0) useViewing.setState({ aspect: height / width })
  }, [width, height])
  const handlers = useOrbit(pose, (moved) => changeScene(scene, { pose: moved }, 'Move the camera'))
  const fault = problem ?? frameProblem
  const sizes = frame?.trees?.sizes
  return (
    <section className="scene-view" aria-label="Projection">
      <div className="scene-stages">
        <Segmented
          label="Stage"
          value={stage}
          options={STAGES.map((value) => ({ value, label: STAGE_NAMES[value] }))}
          onChange={(value) => useViewing.setState({ stage: value })}
        />
      </div>
      <div
        ref={box}
        className="scene-panes"
        role="application"
        aria-label="Scene view"
        aria-description={KEYS}
        aria-busy={!settled && !fault}
        tabIndex={0}
        {...handlers}
      >
        {fault ? (
          <Problem>{fault}</Problem>
        ) : frame?.stage === 'trees' ? (
          <>
            <Pane pane="mx" title="MX tree" size={sizes?.mx} />
            <Pane pane="leeWoo" title="Lee–Woo tree" size={sizes?.leeWoo} />
          </>
        ) : (
          <Pane pane="mx" />
        )}
        {!fault && !(pose && frame) && <p className="scene-wait">Preparing {scene.name}…</p>}
      </div>
      <div className="scene-caption">{!fault && <Caption />}</div>
    </section>
  )
}

function useSize(element: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 })
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setSize(contentRect))
    if (element.current) observer.observe(element.current)
    return () => observer.disconnect()
  }, [element])
  return size
}

function Pane({ pane, title, size }: { pane: Look['pane']; title?: string; size?: TreeSize }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null)
  const { width, height } = useSize(canvas)
  const { frame, showCells } = useViewing()
  const step = useShownStep()
  const theme = useTheme()
  useLayoutEffect(() => {
    // This keeps the canvas off the GPU, where thousands of tiny shapes are slower, and far slower if it is emulated.
    const context = canvas.current?.getContext('2d', { willReadFrequently: true })
    if (!context) return
    // Setting the size also clears the canvas.
    context.canvas.width = Math.round(width * devicePixelRatio)
    context.canvas.height = Math.round(height * devicePixelRatio)
    if (frame) paintFrame(context, frame, { theme, step, showCells, pane })
  }, [frame, theme, step, showCells, pane, width, height])
  return (
    <div className="scene-pane">
      {title && (
        <p className="figure">
          <strong>{title}</strong>
          {size && ` ${countOf(size.nodes, 'node')}, ${formatBytes(size.bytes)}`}
        </p>
      )}
      <canvas ref={canvas} />
    </div>
  )
}

/** What the stage in view shows, with its own controls. */
function Caption(): ReactNode {
  const { frame, showCells } = useViewing()
  const step = useShownStep()
  if (!frame) return null
  const { stage, steps, trees } = frame
  if (stage === 'subdivision') {
    const { verdicts, lanes, clones } = steps[step]
    return (
      <>
        <Slider
          aria-label="Level"
          aria-valuetext={`Level ${frame.depth - step}`}
          min={0}
          max={steps.length - 1}
          value={step}
          onChange={(value) => useViewing.setState({ step: value })}
        />
        <p className="figure truncate" role="status">
          <strong>Level {frame.depth - step}</strong> (step {step + 1} of {steps.length}):{' '}
          {countOf(verdicts.length, 'node')}, {countOf(lanes, 'live lane')}, {countOf(clones, 'clone')}
        </p>
      </>
    )
  }
  if (stage === 'visible') {
    return (
      <Checkbox value={showCells} onChange={(value) => useViewing.setState({ showCells: value })}>
        Show the {formatCount(frame.edgeCells)} edge cells in place of the segments
      </Checkbox>
    )
  }
  const text =
    stage === 'scene'
      ? KEYS
      : stage === 'projected'
        ? `${countOf(frame.edgesInView, 'edge')}, hidden or not. Each starts as a lane at the root.`
        : trees?.sizes &&
          `The Lee–Woo tree holds ${countOf(trees.segments ?? 0, 'segment')} exactly, with ` +
            `${countOf(trees.sizes.leeWoo.multiEdgeLeaves, 'multi-edge leaf', 'multi-edge leaves')}. The MX tree holds cells.`
  return <p className="muted truncate">{text}</p>
}
