import { EARTH_RADIUS } from '../crs/crs'
import { patchworkOf, type Scales } from '../crs/patchwork'
import type { Move } from '../crs/route'
import type { Job } from '../jobs/job'
import { batchesOf } from './batches'
import { GeometryBuilder } from './geometry-builder'
import { featureCount, type Geometry } from './layer'

export interface Motion extends Scales {
  move: Move
  /** The move is slow enough to be worth fitting. */
  costly?: boolean
  /** Metres by which a moved edge may stray from the true curve. */
  tolerance: number
  /** The result is in degrees, whose x wraps round. */
  toDegrees: boolean
}

/** A point before and after the move. */
type Pair = readonly [x: number, y: number, movedX: number, movedY: number]

const STAGE = 'Reprojecting'
const BATCH_VERTICES = 4096
const CURVES_AT_ONCE = 64
const MAX_HALVINGS = 14
/** Edges are halved until they span fewer degrees of longitude, so that a longer one can only be a jump. */
const LONGEST_SPAN = 60

/**
 * Moves every vertex, and adds others wherever a straight edge becomes a curve. Vertices that cannot be moved are left
 * out, and `onLoss` is called with the feature of each.
 */
export async function moveGeometry(
  geometry: Geometry,
  given: Motion,
  job: Job,
  onLoss: (feature: number) => void,
): Promise<Geometry> {
  const { type, coordinates } = geometry
  const motion = given.costly ? { ...given, move: patchworkOf(given.move, coordinates, given) } : given
  // An edge of length L on a curve of radius r strays L²/8r. Shorter edges are left alone, allowing r = R/16.
  const shortEdge = type === 'point' ? Infinity : Math.sqrt((EARTH_RADIUS * motion.tolerance) / 2)
  const [shortBefore, shortAfter] = [shortEdge / motion.metresBefore, shortEdge / motion.metresAfter]
  const builder = new GeometryBuilder(type, Math.ceil(0.55 * coordinates.length))
  let source: Float64Array = coordinates
  let moved = new Float64Array(0)
  let curves = 0
  const pairAt = (i: number): Pair => [source[i], source[i + 1], moved[i], moved[i + 1]]

  /** Adds the vertex at offset `i`, the curve that leads to it and the short edges after it. Gives the next offset. */
  const addRun = (i: number, first: number, end: number, feature: number): number => {
    if (Number.isNaN(moved[i])) {
      onLoss(feature)
      return i + 2
    }
    if (i > first && !Number.isNaN(moved[i - 2])) {
      for (const [, , x, y] of curveBetween(pairAt(i - 2), pairAt(i), motion)) builder.addVertex(x, y)
      curves++
    }
    const stop = endOfShortEdges(source, moved, i, end, shortBefore, shortAfter)
    builder.addVertices(moved, i, stop)
    return stop
  }

  const addBatch = async (
    { partStarts, featureStarts }: Geometry,
    firstFeature: number,
    progress: number,
  ): Promise<void> => {
    for (let feature = 0, part = 0; feature + 1 < featureStarts.length; feature++) {
      for (; part < featureStarts[feature + 1]; part++) {
        const first = 2 * partStarts[part]
        const end = 2 * partStarts[part + 1]
        for (let i = first; i < end; i = addRun(i, first, end, firstFeature + feature)) {
          if (curves < CURVES_AT_ONCE) continue
          curves = 0
          await job.checkpoint(STAGE, progress)
        }
        builder.endPart()
      }
      builder.endFeature()
    }
  }

  for (const { firstFeature, batch } of batchesOf(geometry, BATCH_VERTICES)) {
    source = batch.coordinates
    const progress = firstFeature / featureCount(geometry)
    if (moved.length < source.length) moved = new Float64Array(2 * source.length)
    moved.set(source)
    for (let i = 0; i < source.length; i += 2 * BATCH_VERTICES) {
      await job.checkpoint(STAGE, progress)
      motion.move(moved.subarray(i, Math.min(i + 2 * BATCH_VERTICES, source.length)))
    }
    await addBatch(batch, firstFeature, progress)
  }
  return builder.finish()
}

/** The offset of the first vertex after `start` that was lost or ends a long edge; `end` if there is none. */
function endOfShortEdges(
  before: Float64Array,
  after: Float64Array,
  start: number,
  end: number,
  shortBefore: number,
  shortAfter: number,
): number {
  let i = start + 2
  while (i < end && edgeLength(before, i) <= shortBefore && edgeLength(after, i) <= shortAfter) i += 2
  return i
}

function edgeLength(points: Float64Array, i: number): number {
  return Math.abs(points[i] - points[i - 2]) + Math.abs(points[i + 1] - points[i - 1])
}

/** The points to add inside an edge. They are always found from its lesser end, so a shared border stays shared. */
function curveBetween(a: Pair, b: Pair, motion: Motion): Pair[] {
  const backwards = a[0] > b[0] || (a[0] === b[0] && a[1] > b[1])
  const added: Pair[] = []
  const halve = (start: Pair, middle: Pair, end: Pair, depth: number): void => {
    if (Number.isNaN(middle[2]) || depth === MAX_HALVINGS) return
    // The middle alone would miss an S-shaped curve, such as one across the equator.
    const early = halfway(start, middle, motion.move)
    if (!strays(start, middle, end, motion) && !strays(start, early, end, motion)) return
    halve(start, early, middle, depth + 1)
    added.push(middle)
    halve(middle, halfway(middle, end, motion.move), end, depth + 1)
  }
  halve(backwards ? b : a, halfway(a, b, motion.move), backwards ? a : b, 0)
  return backwards ? added.reverse() : added
}

const probe = new Float64Array(2)

function halfway(a: Pair, b: Pair, move: Move): Pair {
  const x = (probe[0] = (a[0] + b[0]) / 2)
  const y = (probe[1] = (a[1] + b[1]) / 2)
  move(probe)
  return [x, y, probe[0], probe[1]]
}

function strays(start: Pair, point: Pair, end: Pair, { toDegrees, tolerance, metresAfter }: Motion): boolean {
  const eastward = (x: number): number => x - start[2] - (toDegrees ? 360 * Math.round((x - start[2]) / 360) : 0)
  const [chordX, chordY] = [eastward(end[2]), end[3] - start[3]]
  const [x, y] = [eastward(point[2]), point[3] - start[3]]
  if (toDegrees && Math.abs(chordX) > LONGEST_SPAN) return true
  const share = Math.min(Math.max((x * chordX + y * chordY) / (chordX ** 2 + chordY ** 2) || 0, 0), 1)
  return Math.hypot(x - share * chordX, y - share * chordY) * metresAfter > tolerance
}
