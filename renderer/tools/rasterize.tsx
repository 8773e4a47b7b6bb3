import { useMemo } from 'react'
import type { Estimate } from '../../shared/engine/protocol'
import { cellSize } from '../../shared/grid/grid'
import { convert } from '../../shared/operations/convert'
import { DEFAULT_DEPTH } from '../../shared/operations/convert-parameters'
import type { RawSettings } from '../../shared/operations/parameter'
import { Facts, Problem, type Fact } from '../controls/facts'
import { useAnswer } from '../controls/use-answer'
import { engine, useEngine } from '../engine/engine'
import { formatBytes, formatCount, formatLength, formatRoughly, unitOf } from '../text/numbers'
import type { ChosenLayers, Preview, Tool } from './tool'

/** Long enough to skip the steps of a dragged slider. */
const ESTIMATE_DELAY_MS = 80

function useEstimate({ input, snap }: ChosenLayers, settings: RawSettings | null): Preview {
  const absent = useEngine((state) => [input, snap].some((layer) => layer && state.absent[layer.id]))
  const id = absent ? undefined : input?.id
  const snapId = snap?.id
  const question = settings && JSON.stringify(settings)
  const ask = useMemo(() => {
    if (!id || !question) return null
    const request = { id, snap: snapId, settings: JSON.parse(question) as RawSettings }
    return (signal: AbortSignal) => engine.call('estimate', request, { signal })
  }, [id, snapId, question])
  const { value: estimate, problem: failure, waiting } = useAnswer(ask, ESTIMATE_DELAY_MS)
  const problem = failure ?? estimate?.refusal
  const grid = estimate?.grid
  return {
    implied: {
      depth: grid?.depth ?? DEFAULT_DEPTH,
      cellSize: grid && Number(cellSize(grid).toPrecision(6)),
      quadrant: 'The whole grid',
    },
    units: { cellSize: unitOf((grid ?? input?.summary)?.crs) },
    refused: !waiting && Boolean(problem),
    content: (
      <div className="tool-preview stack" role="status" aria-label="Estimate" aria-busy={waiting}>
        {!failure && <Facts facts={estimateFacts(estimate)} />}
        {problem && <Problem>{problem}</Problem>}
      </div>
    ),
  }
}

function estimateFacts(estimate?: Estimate | null): Fact[] {
  const fact = (name: string, describe: (known: Estimate) => string): Fact => [
    name,
    estimate ? describe(estimate) : '–',
  ]
  return [
    fact(
      'Cell',
      ({ cellMetres, grid }) =>
        `${formatLength(cellMetres, cellSize(grid))}${cellMetres === null ? '' : ' on the ground'}`,
    ),
    fact('Grid', ({ grid }) => `${formatCount(2 ** grid.depth)} cells a side`),
    fact('All blocks', ({ leaves }) => `about ${formatRoughly(leaves)}`),
    fact('Memory', ({ bytes }) => `about ${formatBytes(bytes)}`),
  ]
}

export const RASTERIZE: Tool = {
  operation: convert,
  help: 'Turns a vector layer into a region quadtree.',
  common: ['field', 'depth', 'cellSize', 'rule'],
  alternatives: ['depth', 'cellSize'],
  // Given a quadtree, `convert` changes its format, which in the window is Export.
  accepts: { input: ['vector'] },
  usePreview: useEstimate,
  nameOutput: (input, { field, quadrant }) =>
    (typeof field === 'string' ? `${input} by ${field}` : `${input} quadtree`) +
    (typeof quadrant === 'string' ? `, quadrant ${quadrant}` : ''),
}
