import type { Bounds } from '../grid/bounds'
import type { Job } from '../jobs/job'
import { LeafCursor } from '../region/leaf-cursor'
import type { Slot } from '../region/tree'
import { PointClassifier } from './classify-point'
import { EDGES, edgesOfLeaf, leafIndex, leafTag, type EdgeTree } from './edge-tree'

const LEAVES_PER_STEP = 1 << 12

/**
 * The area of each class, the empty one first, in square units of the CRS, from the tree alone. An undecided leaf
 * counts for the class at its centre; all else is exact but for the rounding of sums.
 */
export async function classAreas(tree: EdgeTree, job: Job): Promise<Float64Array> {
  const areas = new Float64Array(tree.legend.length + 1)
  const classifier = new PointClassifier(tree)
  const { lines } = classifier
  const total = (3 * tree.children.length) / 4 + 1
  let done = 0
  for (const cursor = new LeafCursor(tree); cursor.next();) {
    const { col, row, level } = cursor
    const leaf = ~cursor.class
    const square: Bounds = [lines.x(col), lines.y(row + (1 << level)), lines.x(col + (1 << level)), lines.y(row)]
    if (leafTag(leaf) < EDGES) areas[leafIndex(leaf)] += (square[2] - square[0]) * (square[3] - square[1])
    else addPieces(areas, tree, classifier, leaf, square)
    if (++done % LEAVES_PER_STEP === 0) await job.checkpoint('Measuring', done / total)
  }
  return areas
}

/** An edge, in coordinates that run east and south from its leaf's top-left corner. */
interface Slant {
  from: number
  to: number
  /** The depth below the leaf's top at `from`, and how fast it grows. */
  drop: number
  slope: number
}

const dropAt = ({ from, drop, slope }: Slant, x: number): number => drop + (x - from) * slope

/** Cuts a leaf into vertical strips in which no edge starts, ends or meets another, so that its pieces are trapezoids. */
function addPieces(areas: Float64Array, tree: EdgeTree, classifier: PointClassifier, leaf: Slot, square: Bounds): void {
  const [west, south, east, north] = square
  const { geometry } = classifier
  const width = east - west
  const height = north - south
  const slants = slantsIn(tree, leaf, west, north)
  const cuts = [0, width]
  // Edges that share an end seem to cross a rounding error away from it, and a junction has many such pairs.
  const margin = width * 2 ** -40
  slants.forEach((slant, index) => {
    const { from, to, drop, slope } = slant
    cuts.push(from, to, from - drop / slope, from + (height - drop) / slope)
    for (const other of slants.slice(0, index)) {
      const x = from + (dropAt(other, from) - drop) / (slope - other.slope)
      if (x > Math.max(from, other.from) + margin && x < Math.min(to, other.to) - margin) cuts.push(x)
    }
  })
  const stops = [...new Set(cuts.filter((x) => x >= 0 && x <= width))].sort((a, b) => a - b)

  for (let i = 1; i < stops.length; i++) {
    const middle = (stops[i - 1] + stops[i]) / 2
    const floors = slants
      .filter(({ from, to }) => from < middle && middle < to)
      .map((slant) => dropAt(slant, middle))
      .filter((drop) => drop > 0 && drop < height)
      .sort((a, b) => a - b)
    let top = 0
    for (const drop of [...floors, height]) {
      const cover = classifier.coverIn(leaf, west, north, west + middle, north - (top + drop) / 2)
      areas[geometry.classOf(cover)] += (stops[i] - stops[i - 1]) * (drop - top)
      top = drop
    }
  }
}

function slantsIn(tree: EdgeTree, leaf: Slot, west: number, north: number): Slant[] {
  const { vertices, ends } = tree.graph
  return Array.from(edgesOfLeaf(tree, leaf), (edge) => {
    let a = 2 * ends[2 * edge]
    let b = 2 * ends[2 * edge + 1]
    if (vertices[a] > vertices[b]) [a, b] = [b, a]
    // A vertical edge has an infinite slope. It cuts a strip at its own x, and lies across none.
    const slope = (vertices[a + 1] - vertices[b + 1]) / (vertices[b] - vertices[a])
    return { from: vertices[a] - west, to: vertices[b] - west, drop: north - vertices[a + 1], slope }
  })
}
