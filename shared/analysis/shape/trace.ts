import { blockBounds, cellSize } from '../../grid/grid'
import type { DataError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { LIMITS, overLimit } from '../../jobs/limits'
import { LeafCursor } from '../../region/leaf-cursor'
import { EMPTY, type RegionTree } from '../../region/tree'
import { TreeCursor } from '../../traversal/tree-cursor'
import { createTable, type Field, type Value } from '../../vector/attribute-table'
import type { VectorLayer } from '../../vector/layer'
import { occupiedRange } from '../walk/cell-range'
import { slotAt } from '../walk/contacts'
import { countUp, STEPS_AT_ONCE } from '../../jobs/in-runs'
import { IntList } from '../walk/int-list'
import { adviseCoarsening } from '../walk/listable'
import { foreseeVertices, MOST_VERTICES_PER_LEAF } from './foresee-vertices'
import { labelPatches, type PatchLabels } from './patches'

const STAGE = 'Tracing'

/** Headings, each a right turn from the one before. Rows grow southwards. */
const [EAST, SOUTH, WEST, NORTH] = [0, 1, 2, 3]
const STEP_X = [1, 0, -1, 0]
const STEP_Y = [0, 1, 0, -1]
/** From a corner, the cell ahead and to the left, by heading. The one ahead and to the right is the next entry. */
const LEFT_X = [0, 0, -1, -1]
const LEFT_Y = [-1, 0, 0, -1]

/** Ring r has the corners from `starts[r]` up to `starts[r + 1]`, as x and y, with its first again at its end. */
interface Rings {
  corners: IntList
  starts: IntList
  patches: IntList
}

/**
 * Turns class borders into polygons that are valid by the OGC's rules: a feature for each class or each 4-connected
 * patch. Each outer ring runs anticlockwise, and is followed by its holes, which run clockwise.
 */
export async function tracePolygons(tree: RegionTree, per: 'class' | 'patch', job: Job): Promise<VectorLayer> {
  if (await foreseeVertices(tree, LIMITS.vertices, job)) throw await tooManyVertices(tree, job)
  const labels = await labelPatches(tree, 4, job)
  const rings = await traceRings(labels, job)
  if (!rings) throw await tooManyVertices(tree, job)
  const { corners, starts, patches } = rings
  const classOfRing = (ring: number): number => labels.classOfPatch[patches.get(ring)]
  const byPatch = await sortedBy(
    patches.length,
    (i) => i,
    (ring) => patches.get(ring),
    labels.count,
    job,
  )
  const order = await sortedBy(patches.length, (i) => byPatch[i], classOfRing, tree.legend.length, job)

  const { grid } = tree
  const size = cellSize(grid)
  const coordinates = new Float64Array(corners.length)
  const partStarts = new Uint32Array(order.length + 1)
  const featureStarts = new Uint32Array(order.length + 1)
  const values: Value[] = []
  const featureOf = per === 'class' ? classOfRing : (ring: number) => patches.get(ring)
  for (let part = 0, to = 0; part < order.length; part++) {
    const ring = order[part]
    if (part === 0 || featureOf(ring) !== featureOf(order[part - 1])) values.push(tree.legend[classOfRing(ring) - 1])
    for (let from = starts.get(ring), end = starts.get(ring + 1); from < end; from += 2) {
      if (to % STEPS_AT_ONCE === 0) await job.checkpoint(STAGE, to / corners.length)
      coordinates[to++] = grid.extent[0] + corners.get(from) * size
      coordinates[to++] = grid.extent[3] - corners.get(from + 1) * size
    }
    partStarts[part + 1] = to / 2
    featureStarts[values.length] = part + 1
  }

  const range = await occupiedRange(tree, job)
  const cornerAt = (col: number, row: number): number[] => blockBounds(grid, { col, row, level: 0 })
  const [first, last] = range ? [cornerAt(range.left, range.top), cornerAt(range.right, range.bottom)] : []
  const type = fieldType(tree.legend)
  const column = type === 'text' ? values.map((value) => (value === null ? null : String(value))) : values
  return {
    kind: 'vector',
    name: `${tree.name} polygons`,
    geometry: { type: 'polygon', coordinates, partStarts, featureStarts: featureStarts.subarray(0, values.length + 1) },
    bounds: first && last ? [first[0], last[3], last[0], first[3]] : null,
    crs: grid.crs,
    table: createTable([{ name: tree.field ?? 'value', type }], values.length, () => column),
  }
}

async function tooManyVertices(tree: RegionTree, job: Job): Promise<DataError> {
  const leaves = Math.min(LIMITS.vertices / MOST_VERTICES_PER_LEAF, LIMITS.listedBlocks)
  return overLimit('The outline', LIMITS.vertices, 'vertices', await adviseCoarsening(tree, leaves, job))
}

function fieldType(legend: Value[]): Field['type'] {
  const all = (test: (value: Value) => boolean): boolean => legend.every((value) => value === null || test(value))
  if (all(Number.isSafeInteger)) return 'integer'
  if (all((value) => typeof value === 'number')) return 'real'
  return all((value) => typeof value === 'boolean') ? 'boolean' : 'text'
}

/** A stable counting sort of items whose keys run from 0 to `largest`. */
async function sortedBy(
  count: number,
  itemAt: (index: number) => number,
  keyOf: (item: number) => number,
  largest: number,
  job: Job,
): Promise<Int32Array> {
  const places = new Int32Array(largest + 2)
  const sorted = new Int32Array(count)
  await countUp(count, STAGE, job, (i) => places[keyOf(itemAt(i)) + 1]++)
  await countUp(largest + 1, STAGE, job, (key) => (places[key + 1] += places[key]))
  await countUp(count, STAGE, job, (i) => (sorted[places[keyOf(itemAt(i))]++] = itemAt(i)))
  return sorted
}

/**
 * Walks each ring with its patch on the left, a whole side of a leaf at a step. Every ring passes the top-left corner
 * of some leaf, and in Morton order a patch's outer ring is met before its holes. Null if there are too many vertices.
 */
async function traceRings({ leaves, patchOfLeaf }: PatchLabels, job: Job): Promise<Rings | null> {
  const rings: Rings = { corners: new IntList(), starts: new IntList(), patches: new IntList() }
  const cursor = new TreeCursor(leaves)
  /** For each leaf, a bit for each heading in which a ring has left its top-left corner. */
  const walked = new Uint8Array(leaves.limit)
  const patchAt = (col: number, row: number): number => patchOfLeaf[~slotAt(cursor, col, row)]
  const ahead = (x: number, y: number, side: number): number => patchAt(x + LEFT_X[side & 3], y + LEFT_Y[side & 3])
  /** How far the leaf ahead on one side runs on. There is no limit beyond the grid. */
  const run = (x: number, y: number, heading: number, side: number): number => {
    if (slotAt(cursor, x + LEFT_X[side & 3], y + LEFT_Y[side & 3]) === ~EMPTY) return Infinity
    const size = 1 << cursor.level
    if (heading === EAST) return cursor.x + size - x
    if (heading === SOUTH) return cursor.y + size - y
    return heading === NORTH ? y - cursor.y : x - cursor.x
  }
  const addCorner = (x: number, y: number): void => {
    rings.corners.push(x)
    rings.corners.push(y)
  }
  const isFull = (): boolean => rings.corners.length > 2 * LIMITS.vertices
  let steps = 0
  let seen = 0
  const checkpoint = (): Promise<void> => job.checkpoint(STAGE, seen / leaves.limit)

  const walk = async (patch: number, startX: number, startY: number, startHeading: number): Promise<void> => {
    rings.starts.push(rings.corners.length)
    rings.patches.push(patch)
    addCorner(startX, startY)
    let [x, y, heading] = [startX, startY, startHeading]
    do {
      if (heading < WEST) {
        const leaf = ~slotAt(cursor, x, y)
        if (leaf !== EMPTY && cursor.x === x && cursor.y === y) walked[leaf] |= 1 << heading
      }
      const length = Math.min(run(x, y, heading, heading), run(x, y, heading, heading + 1))
      x += STEP_X[heading] * length
      y += STEP_Y[heading] * length
      // Where a patch meets itself at a corner, turning right parts the two rings there, so that neither touches itself.
      const turn = ahead(x, y, heading + 1) === patch ? 1 : ahead(x, y, heading) === patch ? 0 : 3
      heading = (heading + turn) & 3
      if (turn !== 0) addCorner(x, y)
      if (++steps % STEPS_AT_ONCE !== 0) continue
      if (isFull()) return
      await checkpoint()
    } while (x !== startX || y !== startY || heading !== startHeading)
  }

  for (const leaf = new LeafCursor(leaves); leaf.next(); seen++) {
    if (++steps % STEPS_AT_ONCE === 0) await checkpoint()
    const { col, row, class: number } = leaf
    const own = patchOfLeaf[number]
    const above = patchAt(col, row - 1)
    if (above === own) continue
    const left = patchAt(col - 1, row)
    if (left === own) continue
    if (own !== EMPTY && !(walked[number] & (1 << SOUTH))) await walk(own, col, row, SOUTH)
    if (above !== EMPTY && above === left && !(walked[number] & (1 << EAST))) await walk(above, col, row, EAST)
    if (isFull()) return null
  }
  rings.starts.push(rings.corners.length)
  return rings
}
