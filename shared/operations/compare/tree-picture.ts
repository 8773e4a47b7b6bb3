import { element, svgMarkup } from '../../charts/svg'
import { leafKindColor } from '../../drawing/palette'
import { LEAF_KINDS, leafKind, leafSlot, HOMOGENEOUS, METHOD_NAMES, type EdgeTree } from '../../edge-trees/edge-tree'
import { EMPTY, type Slot } from '../../region/tree'

/** The picture's smallest square is one unit, this many levels below the root. */
const LEVELS = 8
const SIDE = 2 ** LEVELS
/** An outline would hide the colour of a smaller square. */
const LEAST_OUTLINED = 4
/** Edges snap to this many places a unit, so that a million of them make a short path. */
const EDGE_PLACES = 2
const OUTSIDE = leafSlot(HOMOGENEOUS, EMPTY)

/** A tree as SVG, with its leaves coloured by kind and the edges that it holds on top. */
export function treePicture(tree: EdgeTree): string {
  const fills = new Map(LEAF_KINDS.map((kind) => [kind, '']))
  let outlines = ''
  const pending: [slot: Slot, x: number, y: number, side: number][] = [[tree.root, 0, 0, SIDE]]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [slot, x, y, side] = next
    if (slot >= 0 && side > 1) {
      const half = side / 2
      if (half >= LEAST_OUTLINED) outlines += `M${x + half} ${y}v${side}M${x} ${y + half}h${side}`
      for (let child = 0; child < 4; child++)
        pending.push([tree.children[4 * slot + child], x + (child & 1) * half, y + (child >> 1) * half, half])
    } else if (slot !== OUTSIDE) {
      const kind = leafKind(tree, busiestLeaf(tree, slot))
      fills.set(kind, `${fills.get(kind)}M${x} ${y}h${side}v${side}h-${side}z`)
    }
  }
  const ink = { fill: 'none', stroke: 'currentColor' }
  const attributes = {
    viewBox: `0 0 ${SIDE} ${SIDE}`,
    role: 'img',
    'aria-label': `The ${METHOD_NAMES[tree.method]} tree`,
  }
  return svgMarkup(
    element('svg', attributes, [
      ...[...fills].map(([kind, d]) =>
        element('path', { d, fill: leafKindColor(kind), fillOpacity: kind === 'homogeneous' ? 0.5 : 1 }),
      ),
      element('path', { d: `M0 0H${SIDE}V${SIDE}H0z${outlines}`, ...ink, strokeWidth: 0.3, strokeOpacity: 0.45 }),
      element('path', { d: edgePath(tree), ...ink, strokeWidth: 0.3 }),
    ]),
  )
}

/** Stands for a subtree that is too small to draw: one of its deep leaves, with edges if any has. */
function busiestLeaf(tree: EdgeTree, top: Slot): Slot {
  let slot = top
  while (slot >= 0) {
    const children = tree.children.subarray(4 * slot, 4 * slot + 4)
    slot =
      children.find((child) => child >= 0) ??
      children.find((child) => leafKind(tree, child) !== 'homogeneous') ??
      children[0]
  }
  return slot
}

function edgePath({ graph: { vertices, ends }, grid }: EdgeTree): string {
  const [west, , east, north] = grid.extent
  const snap = (distance: number): number => Math.round((distance / (east - west)) * SIDE * EDGE_PLACES) / EDGE_PLACES
  const strokes = new Set<string>()
  for (let i = 0; i < ends.length; i += 2) {
    const [x0, x1] = [snap(vertices[2 * ends[i]] - west), snap(vertices[2 * ends[i + 1]] - west)]
    const [y0, y1] = [snap(north - vertices[2 * ends[i] + 1]), snap(north - vertices[2 * ends[i + 1] + 1])]
    const inView =
      Math.min(Math.max(x0, x1), Math.max(y0, y1)) >= 0 && Math.max(Math.min(x0, x1), Math.min(y0, y1)) <= SIDE
    if (inView && (x0 !== x1 || y0 !== y1)) strokes.add(`M${x0} ${y0}L${x1} ${y1}`)
  }
  return [...strokes].join('')
}
