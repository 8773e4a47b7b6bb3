import { useEffect, useState } from 'react'
import type { DatasetId, Estimate } from '../../shared/engine/protocol'
import { cellSize } from '../../shared/grid/grid'
import { convert } from '../../shared/operations/convert'
import { DEFAULT_DEPTH } from '../../shared/operations/convert-parameters'
import type { RawSettings } from '../../shared/operations/parameter'
import { Facts, Problem, type Fact } from '../controls/facts'
import { engine, useEngine } from '../engine/engine'
import { messageOf } from '../jobs/notices'
import { formatBytes, formatCount, formatLength, formatRoughly } from '../text/numbers'
import type { ChosenLayers, Preview, Tool } from './tool'

/** Long enough to skip the steps of a dragged slider. */
const ESTIMATE_DELAY_MS = 80

interface Answer {
  id: DatasetId
  /** The settings that it answers, as JSON. */
  question: string
  estimate: Estimate | null
  problem: string | null
}

function useEstimate({ input, snap }: ChosenLayers, settings: RawSettings | null): Preview {
  const [latest, setLatest] = useState<Answer | null>(null)
  const absent = useEngine((state) => input && state.absent[input.id])
  const id = snap || absent ? undefined : input?.id
  const question = settings && JSON.stringify(settings)

  useEffect(() => {
    if (!id || !question) return undefined
    const controller = new AbortController()
    const { signal } = controller
    const settle = (estimate: Estimate | null, problem: string | null): void => {
      if (!signal.aborted) setLatest({ id, question, estimate, problem })
    }
    const timer = setTimeout(() => {
      engine.call('estimate', { id, settings: JSON.parse(question) as RawSettings }, { signal }).then(
        (estimate) => settle(estimate, estimate.refusal),
        (error: unknown) => settle(null, messageOf(error)),
      )
    }, ESTIMATE_DELAY_MS)
    return () => {
      clearTimeout(timer)
      controller.abort()
    }
  }, [id, question])

  if (snap?.summary.kind === 'region') {
    return {
      implied: { depth: snap.summary.grid.depth },
      content: <p className="tool-preview muted">The grid comes from {snap.name}, so there is no estimate.</p>,
    }
  }
  // The last answer stays up until the next comes, so that the form does not flicker.
  const answer = question && latest?.id === id ? latest : null
  const grid = answer?.estimate?.grid
  return {
    implied: { depth: grid?.depth ?? DEFAULT_DEPTH, cellSize: grid && Number(cellSize(grid).toPrecision(6)) },
    units: { cellSize: (grid ?? input?.summary)?.crs?.unit ?? 'units' },
    refused: answer?.question === question && Boolean(answer?.problem),
    content: (
      <div
        className="tool-preview stack"
        role="status"
        aria-label="Estimate"
        aria-busy={question !== null && answer?.question !== question}
      >
        {(answer?.estimate ?? !answer?.problem) && <Facts facts={estimateFacts(answer?.estimate)} />}
        {answer?.problem && <Problem>{answer.problem}</Problem>}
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
  nameOutput: (input, { field }) => (typeof field === 'string' ? `${input} by ${field}` : `${input} quadtree`),
}
