import { RADIANS, WGS84_ELLIPSOID } from '../../analysis/ground/ellipsoid'
import { linkToEarth, type EarthLink } from '../../crs/earth-link'
import { edgesOfLeaf, type EdgeTree } from '../../edge-trees/edge-tree'
import { cellSize } from '../../grid/grid'
import { DataError, UsageError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { EMPTY, type Slot } from '../../region/tree'
import { traceRay } from '../../traversal/ray'
import { TreeCursor } from '../../traversal/tree-cursor'
import type { Value } from '../../vector/attribute-table'
import { classFinderOf, type ClassFinder } from './class-finder'
import { classOfLeaf, type Quadtree } from './quadtree'

export type Position = [x: number, y: number]

/** A part of the line that lies in one class. */
export interface Stretch {
  class: number
  value: Value
  /** Distances from the line's start. */
  from: number
  to: number
  start: Position
  end: Position
}

export interface Transect {
  stretches: Stretch[]
  length: number
  /** Null where the tree has no CRS, so that distances are in its own units. */
  unit: 'metre' | null
  exact: boolean
}

/** As a share of a segment. A shorter piece comes of rounding, where the line passes through a vertex or a corner. */
const SLIVER = 1e-12

/** A segment is measured as this many chords, which is within a part in a million even around the globe. */
const CHORDS = 2048

/** Each segment is straight in the tree's CRS. */
export async function traceTransect(tree: Quadtree, line: readonly Position[], job: Job): Promise<Transect> {
  const { crs } = tree.grid
  const link = crs && (await linkToEarth(crs).catch(unlessDataError))
  const finder = classFinderOf(tree)
  const stretches: Stretch[] = []
  let length = 0
  for (let i = 1; i < line.length; i++) {
    await job.checkpoint('Tracing', (i - 1) / line.length)
    const [a, b] = [line[i - 1], line[i]]
    const onMap = Math.hypot(b[0] - a[0], b[1] - a[1]) * (crs?.metresPerUnit ?? 1)
    if (onMap === 0) continue
    const onGround = link && groundRuler(link, a, b)
    if (crs && !onGround) job.warn('Part of the line cannot be placed on the earth, so it is measured on the map.')
    const distanceAt = onGround ?? ((t: number): number => t * onMap)
    let before = 0
    for (const { class: found, until } of piecesAlong(tree, finder, a, b)) {
      const reached = { to: length + distanceAt(until), end: between(a, b, until) }
      const last = stretches.at(-1)
      if (last?.class === found) Object.assign(last, reached)
      else {
        const value = found === EMPTY ? null : tree.legend[found - 1]
        stretches.push({ class: found, value, from: last?.to ?? 0, start: between(a, b, before), ...reached })
      }
      before = until
    }
    length += distanceAt(1)
  }
  if (stretches.length === 0) throw new UsageError('The line has no length. Give points that differ.')
  return { stretches, length, unit: crs && 'metre', exact: tree.kind === 'edge-tree' && tree.method === 'lee-woo' }
}

function unlessDataError(error: unknown): null {
  if (error instanceof DataError) return null
  throw error
}

export function between(a: Position, b: Position, t: number): Position {
  return t === 1 ? b : [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])]
}

/** Each piece runs from the one before until a share of the segment. The last ends at 1. */
function piecesAlong(
  tree: Quadtree,
  finder: ClassFinder,
  a: Position,
  b: Position,
): { class: number; until: number }[] {
  const pieces: { class: number; until: number }[] = []
  const reach = (until: number, known: number | null): void => {
    const last = pieces.at(-1)
    const from = last?.until ?? 0
    if (until - from < SLIVER) return
    const found = known ?? finder.classAt(...between(a, b, (from + until) / 2))
    if (last?.class === found) last.until = until
    else pieces.push({ class: found, until })
  }
  const [west, , , north] = tree.grid.extent
  const size = cellSize(tree.grid)
  const origin = [(a[0] - west) / size, (north - a[1]) / size]
  const direction = [(b[0] - a[0]) / size, (a[1] - b[1]) / size]
  traceRay(new TreeCursor(tree), { origin, direction, length: 1 }, ({ slot }, enter, leave) => {
    if (pieces.length === 0) reach(enter, EMPTY)
    if (tree.kind === 'edge-tree') for (const t of crossings(tree, slot, a, b)) if (t < leave) reach(t, null)
    reach(leave, classOfLeaf(tree, slot))
  })
  reach(1, EMPTY)
  pieces[pieces.length - 1].until = 1
  return pieces
}

/** Where the lines of a leaf's edges meet the segment's, in order. One that falls beyond its edge changes no class. */
function crossings(tree: EdgeTree, leaf: Slot, [x, y]: Position, [toX, toY]: Position): number[] {
  const { vertices, ends } = tree.graph
  const shares = Array.from(edgesOfLeaf(tree, leaf), (edge) => {
    const a = 2 * ends[2 * edge]
    const b = 2 * ends[2 * edge + 1]
    const dx = vertices[b] - vertices[a]
    const dy = vertices[b + 1] - vertices[a + 1]
    return ((vertices[a] - x) * dy - (vertices[a + 1] - y) * dx) / ((toX - x) * dy - (toY - y) * dx)
  })
  return shares.filter(Number.isFinite).sort((first, second) => first - second)
}

/** Metres on the WGS 84 ellipsoid from a segment's start to a share of it; null if it leaves the earth. */
function groundRuler(link: EarthLink, a: Position, b: Position): ((t: number) => number) | null {
  const degrees = Float64Array.from(Array.from({ length: CHORDS + 1 }, (_, i) => between(a, b, i / CHORDS)).flat())
  link.toDegrees(degrees)
  const place = (i: number): number[] =>
    WGS84_ELLIPSOID.position(degrees[2 * i] * RADIANS, degrees[2 * i + 1] * RADIANS)
  const metres = new Float64Array(CHORDS + 1)
  for (let i = 1; i <= CHORDS; i++) {
    const [from, to] = [place(i - 1), place(i)]
    metres[i] = metres[i - 1] + Math.hypot(to[0] - from[0], to[1] - from[1], to[2] - from[2])
  }
  if (Number.isNaN(metres[CHORDS])) return null
  return (t) => {
    const chord = Math.min(Math.floor(t * CHORDS), CHORDS - 1)
    return metres[chord] + (t * CHORDS - chord) * (metres[chord + 1] - metres[chord])
  }
}
