import type { Job } from '../../jobs/job'
import { rasterize } from '../../rasterize/rasterize'
import { EMPTY, EMPTY_LEAF, type RegionTree, type Slot } from '../../region/tree'
import { TreeCursor } from '../../traversal/tree-cursor'
import type { Value } from '../../vector/attribute-table'
import { GeometryBuilder } from '../../vector/geometry-builder'
import type { Geometry } from '../../vector/layer'
import type { Ground } from '../ground/ground'
import { slotAt } from '../walk/contacts'
import { descend, SPLIT, type Nodes } from '../walk/descend'

const STAGE = 'Bounding the areas'

/** The polygons that a tree was made from, in its grid's CRS, with a value for each. */
export interface SourcePolygons {
  geometry: Geometry
  values: readonly Value[]
}

/** By class: the area of its cells that may not be wholly its own, and of other cells that may be partly its own. */
export interface Doubt {
  less: Float64Array
  more: Float64Array
}

/** Rasterizes each class alone under `inside` and `touched`, so that no other class takes a cell that they share. */
export async function doubtFromPolygons(
  tree: RegionTree,
  { geometry, values }: SourcePolygons,
  ground: Ground,
  job: Job,
): Promise<Doubt> {
  const { grid, legend } = tree
  const features = new Map(legend.map((value) => [value, [] as number[]]))
  values.forEach((value, feature) => features.get(value)?.push(feature))
  const less = new Float64Array(legend.length + 1)
  const more = new Float64Array(legend.length + 1)

  for (const [index, own] of [...features.values()].entries()) {
    const leaf = ~(index + 1)
    const part: Job = { ...job, checkpoint: () => job.checkpoint(STAGE, index / legend.length) }
    const request = { geometry: pickFeatures(geometry, own), values: own.map(() => 1), grid, overlap: 'last' } as const
    const inside = await rasterize({ ...request, rule: 'inside' }, part)
    const touched = await rasterize({ ...request, rule: 'touched' }, part)
    /** The area that a rule takes: where the tree has this class, and elsewhere. */
    const split = async (taken: Nodes): Promise<[number, number]> => {
      const areas: [number, number] = [0, 0]
      const descent = { stage: STAGE, depth: grid.depth, a: taken, b: tree, builds: false }
      await descend(descent, part, (p, q, col, row, level) => {
        if (p === EMPTY_LEAF) return EMPTY_LEAF
        if (p >= 0 || q >= 0) return SPLIT
        areas[q === leaf ? 0 : 1] += ground.area(col, row, 1 << level, 1 << level)
        return EMPTY_LEAF
      })
      return areas
    }
    const [certain] = await split(inside)
    const [held, elsewhere] = await split(touched)
    less[~leaf] = Math.max(0, held - certain)
    more[~leaf] = elsewhere
  }
  return { less, more }
}

function pickFeatures({ type, coordinates, partStarts, featureStarts }: Geometry, features: number[]): Geometry {
  const builder = new GeometryBuilder(type)
  for (const feature of features) {
    for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) {
      for (let v = partStarts[part]; v < partStarts[part + 1]; v++) {
        builder.addVertex(coordinates[2 * v], coordinates[2 * v + 1])
      }
      builder.endPart()
    }
    builder.endFeature()
  }
  return builder.finish()
}

/** Neighbours are numbered row by row, 0 to 8 with the block itself as 4. A set of them is a bit for each. */
const ALL_NEIGHBOURS = 0b111_101_111
/** For each ninth of a block (its corner cells, its sides between them, and its middle), the neighbours it touches. */
const TOUCHED_BY_NINTH = [
  0b000_001_011, 0b000_000_010, 0b000_100_110, 0b000_001_000, 0, 0b000_100_000, 0b011_001_000, 0b010_000_000,
  0b110_100_000,
]

/** Takes the true border to run somewhere in the cells that have another class among their eight neighbours. */
export async function doubtFromBorders(tree: RegionTree, ground: Ground, job: Job): Promise<Doubt> {
  const less = new Float64Array(tree.legend.length + 1)
  const more = new Float64Array(tree.legend.length + 1)
  const cursor = new TreeCursor(tree)
  const around = new Int32Array(9)
  const countedIn = new Float64Array(tree.legend.length + 1)
  let turn = 0

  const add = (own: Slot, neighbours: number, area: number): void => {
    countedIn[~own] = ++turn
    let onBorder = false
    for (let k = 0; k < 9; k++) {
      if (!((neighbours >> k) & 1) || countedIn[~around[k]] === turn) continue
      countedIn[~around[k]] = turn
      more[~around[k]] += area
      onBorder = true
    }
    if (onBorder) less[~own] += area
  }
  const descent = { stage: STAGE, depth: tree.grid.depth, a: tree, unbrokenLevel: 5, builds: false }
  await descend(descent, job, (own, _, col, row, level) => {
    if (own >= 0) return SPLIT
    const side = 1 << level
    let differing = 0
    for (let k = 0; k < 9; k++) {
      around[k] = k === 4 ? own : slotAt(cursor, col + ((k % 3) - 1) * side, row + (((k / 3) | 0) - 1) * side, level)
      if (around[k] >= 0) return SPLIT
      if (around[k] !== own) differing |= 1 << k
    }
    if (differing === 0) return EMPTY_LEAF
    if (level === 0) add(own, ALL_NEIGHBOURS, ground.area(col, row, 1, 1))
    else {
      const starts = [0, 1, side - 1, side]
      for (let k = 0; k < 9; k++) {
        if (!(TOUCHED_BY_NINTH[k] & differing)) continue
        const i = k % 3
        const j = (k / 3) | 0
        const area = ground.area(col + starts[i], row + starts[j], starts[i + 1] - starts[i], starts[j + 1] - starts[j])
        add(own, TOUCHED_BY_NINTH[k], area)
      }
    }
    return EMPTY_LEAF
  })
  less[EMPTY] = more[EMPTY] = 0
  return { less, more }
}
