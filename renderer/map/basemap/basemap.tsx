import { TriangleAlert } from 'lucide-react'
import { useEffect, type ReactNode } from 'react'
import type { Frame } from '../../../shared/engine/protocol'
import { Button } from '../../controls/button'
import { useTheme } from '../../theme/use-theme'
import { useMap } from '../map-context'
import { BUNDLED_CREDIT, paintBundled, TOP_BUNDLED_LAYER } from './bundled'
import { useBasemap } from './choice'
import { reloadTiles, showTiles, useTileStatus } from './xyz-tiles'
import './basemap.css'

export function useBasemapCredit(frame: Frame): string | null {
  const { kind, server } = useBasemap()
  if (frame.type !== 'earth' || kind === 'none') return null
  return `Basemap: ${kind === 'xyz' ? server.attribution || new URL(server.template).host : BUNDLED_CREDIT}`
}

/** Draws the chosen basemap under a map of the earth, with its credit and any trouble with its tiles. */
export function Basemap({ frame }: { frame: Frame }): ReactNode {
  const map = useMap()
  const theme = useTheme()
  const { kind: chosen, server } = useBasemap()
  const credit = useBasemapCredit(frame)
  const problem = useTileStatus((status) => status.problem)
  const attempt = useTileStatus((status) => status.attempt)
  const kind = frame.type === 'earth' ? chosen : 'none'
  useEffect(() => paintBundled(map, kind !== 'none'), [map, kind, theme])
  useEffect(
    () => showTiles(map, kind === 'xyz' ? server : null, attempt, TOP_BUNDLED_LAYER),
    [map, kind, server, attempt],
  )
  if (kind === 'none') return null
  return (
    <>
      <p className="map-credit truncate">{credit}</p>
      {kind === 'xyz' && problem && (
        <div className="basemap-problem" role="alert">
          <TriangleAlert />
          <p>Basemap tiles failed: {problem}</p>
          <Button onClick={reloadTiles}>Try again</Button>
        </div>
      )}
    </>
  )
}
