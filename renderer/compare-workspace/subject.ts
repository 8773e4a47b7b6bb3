import { useMemo } from 'react'
import type { Frame } from '../../shared/engine/protocol'
import { polygon } from '../../shared/operations/compare/polygon'
import type { RawSettings } from '../../shared/operations/parameter'
import { EARTH, frameFor } from '../map/frame'
import { useDocument } from '../project/document'
import { recipeOf, type Layer, type Recipe } from '../project/layer'
import { useSelections } from '../state/selection'
import { scopeInForce, scopesFor, type Scope, type Scopes } from '../tools/scope'
import { hasEdges, type CompareSettings } from './settings'

/** What is compared, as the engine and the command line need it. */
export interface Subject {
  input: Recipe
  /** Those of `decompose`, without a method. */
  settings: RawSettings
  accuracy: number
  /** Always a plane in the subject's own coordinates, so that leaves are square on screen. */
  frame: Frame
  /** The maps are fitted anew when this changes. */
  place: string
  /** Absent for a polygon made here. */
  from?: { layer: Layer; field: string; scope: Scope; scopes: Scopes; selectedCount: number }
}

/** The polygon is made again under this id for each comparison. */
export const POLYGON_ID = 'compare-polygon'

const UNIT_SQUARE = [0, 0, 1, 1]

/** The unit square lies in the middle of this plane. */
export const POLYGON_PLANE = { type: 'plane', extent: [-3.5, -3.5, 4.5, 4.5] } satisfies Frame

export function useSubject(settings: CompareSettings): Subject {
  const layer = useDocument(({ layers }) => layers.find((each) => each.id === settings.source && hasEdges(each)))
  const selection = useSelections((selections) => selections[settings.source])
  return useMemo(() => {
    if (layer?.summary.kind !== 'vector') return polygonSubject(settings)
    const scopes = scopesFor({}, layer.filter, selection?.list)
    const scope = scopeInForce(settings.scope, scopes)
    const field = layer.summary.fields.some(({ name }) => name === settings.field) ? settings.field : ''
    return {
      input: recipeOf(layer),
      settings: { field: field || undefined, depth: settings.depth, ...scopes[scope] },
      accuracy: settings.accuracy,
      frame: frameFor({ summary: layer.summary, earthBounds: null }, EARTH),
      place: `${layer.id} ${JSON.stringify(scopes[scope])}`,
      from: { layer, field, scope, scopes, selectedCount: selection?.count ?? 0 },
    }
  }, [settings, layer, selection])
}

function polygonSubject({ source, vertices, edges, seed, depth, accuracy }: CompareSettings): Subject {
  const drawn = source === 'drawn'
  const shape = drawn ? { vertices: vertices.join(' ') } : { edges, seed }
  return {
    input: {
      id: POLYGON_ID,
      name: drawn ? 'drawn polygon' : 'random polygon',
      origin: { type: 'operation', operation: polygon.name, inputs: {}, settings: shape },
    },
    settings: { depth, extent: UNIT_SQUARE },
    accuracy,
    frame: POLYGON_PLANE,
    place: POLYGON_ID,
  }
}
