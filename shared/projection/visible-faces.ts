import { cellSize } from '../grid/grid'
import type { Job } from '../jobs/job'
import { runSteps, type Rule } from '../lockstep/build'
import { foldMerging } from '../lockstep/fold'
import { SPLIT } from '../lockstep/lanes'
import type { Built } from '../lockstep/replay'
import { takeCensus } from '../region/census'
import { EMPTY_LEAF, type RegionTree } from '../region/tree'
import { gridOfView, type View } from './hidden-edges'
import { FACE, PIECE_SIZE, SLACK, SLOPE_X, SLOPE_Y } from './layout'
import type { Model } from './model'
import { depthAt, ENCLOSES, OUTSIDE, relationTo } from './piece-tests'
import { project } from './project'
import { faceCount } from './scene'

/** The tree's values are face numbers, from 0. Areas are in the picture, in scene units squared. */
export interface VisibleFaces extends Built<RegionTree> {
  areaOfFace: Float64Array
  areaOfObject: Float64Array
}

/** Gives each cell the face that is nearest at its centre. Of coplanar faces, the later wins. */
export async function findVisibleFaces(model: Model, view: View, job: Job): Promise<VisibleFaces> {
  const { scene } = model
  const grid = gridOfView(model, view)
  const { pieces } = project(model, view.camera, grid)
  const build = { stage: 'Finding visible faces', depth: grid.depth, objectCount: pieces.length / PIECE_SIZE }
  const steps = await runSteps({ ...build, rule: faceRule(pieces), followsBorders: true }, job)
  const legend = Array.from({ length: faceCount(scene) }, (_, face) => face)
  const tree: RegionTree = {
    kind: 'region',
    name: scene.name,
    grid,
    field: 'face',
    legend,
    ...(await foldMerging(steps, job)),
  }
  const areaOfFace = takeCensus(tree)
    .cellsByClass.subarray(1)
    .map((cells) => cells * cellSize(grid) ** 2)
  const areaOfObject = new Float64Array(scene.objectNames.length)
  areaOfFace.forEach((area, face) => (areaOfObject[scene.objectOfFace[face]] += area))
  return { tree, steps, areaOfFace, areaOfObject }
}

/** Only cell centres matter, so a node stands for the square through those of its corner cells. */
function faceRule(pieces: Float64Array): Rule {
  const beats = (a: number, b: number, x: number, y: number, half: number): boolean => {
    const tilt =
      Math.abs(pieces[a + SLOPE_X] - pieces[b + SLOPE_X]) + Math.abs(pieces[a + SLOPE_Y] - pieces[b + SLOPE_Y])
    const lead = depthAt(pieces, b, x, y) - depthAt(pieces, a, x, y) - tilt * half
    const slack = Math.min(pieces[a + SLACK], pieces[b + SLACK])
    return a > b ? lead >= -slack : lead > slack
  }
  return ({ objects, quadrants, starts, ends, cols, rows, level }, node) => {
    const side = 1 << level
    const x = cols[node] + side / 2
    const y = rows[node] + side / 2
    const half = (side - 1) / 2
    let front = -1
    for (let lane = starts[node]; lane < ends[node]; lane++) {
      const at = PIECE_SIZE * objects[lane]
      if (relationTo(pieces, at, x, y, half) === ENCLOSES && (front < 0 || beats(at, front, x, y, 0))) front = at
    }
    let rivals = 0
    for (let lane = starts[node]; lane < ends[node] && level > 0; lane++) {
      const at = PIECE_SIZE * objects[lane]
      quadrants[lane] = 0
      if (front >= 0 && at !== front && beats(front, at, x, y, half)) continue
      for (let quadrant = 0; quadrant < 4; quadrant++) {
        const childX = x + (quadrant & 1 ? side : -side) / 4
        const childY = y + (quadrant & 2 ? side : -side) / 4
        if (relationTo(pieces, at, childX, childY, (side - 2) / 4) !== OUTSIDE) quadrants[lane] |= 1 << quadrant
      }
      if (at !== front) rivals |= quadrants[lane]
    }
    return rivals ? SPLIT : front < 0 ? EMPTY_LEAF : ~(pieces[front + FACE] + 1)
  }
}
