import { useEffect, useRef, type DOMAttributes } from 'react'
import { useViewGestures, type ViewMoves } from '../controls/use-view-gestures'
import { orbit, pan, unaimed, zoom, type AimedPose, type Pose } from './pose'
import { useViewing } from './viewing'

/** A camera that has been still for this long gets its full picture. */
const REST_MS = 180

const MOVES: ViewMoves<AimedPose> = {
  orbit,
  pan,
  magnify: (pose, factor, right, down) => zoom(pose, 1 / factor, right, down),
  unitOf: ({ width }) => width,
  // Five degrees of orbit.
  keyStep: 1 / 48,
}

/** Handlers that move the camera. `keep` is told where it came to rest. */
export function useOrbit(pose: AimedPose | null, keep: (pose: Pose) => void): DOMAttributes<HTMLElement> {
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined)
  useEffect(() => () => clearTimeout(timer.current), [])
  const rest = (): void => {
    clearTimeout(timer.current)
    const { moving } = useViewing.getState()
    if (moving) keep(moving)
    useViewing.setState({ moving: null })
  }
  // The handlers are handed out only once there is a pose.
  const handlers = useViewGestures(MOVES, {
    latest: () => useViewing.getState().moving ?? pose!,
    moveTo(moving) {
      useViewing.setState({ moving })
      clearTimeout(timer.current)
      timer.current = setTimeout(rest, REST_MS)
    },
    onRelease: rest,
    resetKey: 'Home',
    reset() {
      rest()
      keep(unaimed(pose!))
    },
  })
  return pose ? handlers : {}
}
