import { createContext, use, useMemo, useState, type ReactNode } from 'react'
import type { SceneRequest } from '../../shared/engine/projection/messages'
import { Problem } from '../controls/facts'
import { Segmented } from '../controls/inputs'
import { useAnswer } from '../controls/use-answer'
import { engine } from '../engine/engine'
import { countOf, formatRounded } from '../text/numbers'
import { withLayer } from './use-frames'
import { useViewing } from './viewing'

/** The scene with the camera at rest; null until it is ready. */
export const RestingView = createContext<SceneRequest | null>(null)

const MOST_ROWS = 200

const CHOICES = [
  { value: 'object', label: 'Objects' },
  { value: 'face', label: 'Faces' },
] as const

export function AreaTable(): ReactNode {
  const view = use(RestingView)
  const [per, setPer] = useState<'object' | 'face'>('object')
  // The picture comes first.
  const settled = useViewing((viewing) => viewing.settled)
  const ask = useMemo(
    () => async (signal: AbortSignal) =>
      view && settled
        ? engine.call('visibleAreas', await withLayer({ ...view, per, most: MOST_ROWS }), { signal })
        : new Promise<never>((_, reject) => signal.addEventListener('abort', reject)),
    [view, settled, per],
  )
  const { value, problem, waiting } = useAnswer(view && ask)
  return (
    <div className="area-table" aria-busy={waiting}>
      <div className="stack">
        <div className="button-row">
          <Segmented label="Area per" value={per} options={CHOICES} onChange={setPer} />
        </div>
        {value && (
          <p className="muted">
            {countOf(value.count, per)} can be seen{value.count > MOST_ROWS && `; these are the largest ${MOST_ROWS}`}.
            Areas are in the picture, in scene units squared.
          </p>
        )}
      </div>
      <div className="scrolls" tabIndex={0}>
        {problem && <Problem>{problem}</Problem>}
        {value && (
          <table aria-label="Visible area" className="figure">
            <thead>
              <tr>
                <th>Name</th>
                <th>Area</th>
                <th>Share</th>
                <td />
              </tr>
            </thead>
            <tbody>
              {value.rows.map(({ object, face, area }, index) => (
                <tr key={index}>
                  <td className="truncate">{face === undefined ? object : `${object}, face ${face}`}</td>
                  <td>{formatRounded(area, 4)}</td>
                  <td>{((100 * area) / value.total).toFixed(1)}%</td>
                  <td>
                    <div className="area-bar" style={{ width: `${(100 * area) / value.rows[0].area}%` }} />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
    </div>
  )
}
