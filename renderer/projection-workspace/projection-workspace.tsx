import { useEffect, useRef, type ReactNode } from 'react'
import type { SceneRequest } from '../../shared/engine/projection/messages'
import { useHistory } from '../project/history'
import { WorkspaceLayout } from '../shell/workspace-layout'
import { countOf, formatCount, formatDuration } from '../text/numbers'
import { AreaTable, RestingView } from './area-table'
import { BuildPanel } from './build-panel'
import { CameraPanel, SavedCameras } from './camera-panel'
import { ExportPanel } from './export-panel'
import { aim, settingsOfPose, type AimedPose } from './pose'
import { SceneList, SceneSettings } from './scene-panel'
import { SceneView } from './scene-view'
import { settingsOfScene, showScene, useScenes, type SceneEntry } from './scenes'
import { useFrames, useSceneFacts, useStable } from './use-frames'
import { useViewing } from './viewing'
import './projection-workspace.css'

const BELOW = [{ title: 'Visible area', Content: AreaTable }]

export function ProjectionWorkspace(): ReactNode {
  const { scenes, scene, depth } = useScenes()
  useShowNewScenes(scenes)
  const { stage, moving, aspect } = useViewing()
  useEffect(() => useViewing.setState({ frame: null, problem: null }), [scene.key])
  const request = useStable<SceneRequest>({ layer: scene.layer?.id, settings: settingsOfScene(scene) })
  const answer = useSceneFacts(request)
  const { value: facts, problem } = answer.waiting ? { value: undefined, problem: undefined } : answer

  const viewFrom = (from: AimedPose): SceneRequest => ({
    ...request,
    settings: { ...request.settings, ...settingsOfPose(from), depth },
  })
  const resting = facts && aspect ? aim(scene.pose, facts.outline, aspect) : null
  const pose = resting && (moving ?? resting)
  const view = useStable(resting && viewFrom(resting))
  useFrames(useStable(pose && { ...viewFrom(pose), stage, draft: moving !== null }))

  return (
    <RestingView value={view}>
      <WorkspaceLayout
        left={
          <>
            <SceneList scenes={scenes} scene={scene} />
            <SceneSettings key={scene.key} scene={scene} facts={facts} />
            <SavedCameras scene={scene} pose={resting} />
          </>
        }
        right={
          <div className="scrolls projection-settings">
            <CameraPanel scene={scene} pose={pose} />
            <BuildPanel depth={depth} />
            <ExportPanel scene={scene} view={view} />
          </div>
        }
        below={BELOW}
        lowerShare={0.2}
      >
        <SceneView scene={scene} pose={pose} problem={problem} />
      </WorkspaceLayout>
    </RestingView>
  )
}

/** A file that is opened here is meant to be looked at. A layer that an undo brings back is not. */
function useShowNewScenes(scenes: SceneEntry[]): void {
  const known = useRef(new Set(scenes.map(({ key }) => key)))
  useEffect(() => {
    const added = scenes.find(({ key }) => !known.current.has(key))
    for (const { key } of scenes) known.current.add(key)
    if (added && useHistory.getState().future.length === 0) showScene(added)
  }, [scenes])
}

export function ProjectionStatus(): ReactNode {
  const { frame, settled } = useViewing()
  if (!frame) return null
  const { depth, steps, edgeCells, ms } = frame
  return (
    <>
      <span>
        {formatCount(2 ** depth)} cells a side{!settled && ', refining…'}
      </span>
      <span className="spacer" />
      <span className="figure">
        {countOf(edgeCells, 'edge cell')} in {countOf(steps.length, 'step')}
      </span>
      <span className="figure">{formatDuration(ms)}</span>
    </>
  )
}
