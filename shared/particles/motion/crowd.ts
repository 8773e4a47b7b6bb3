import type { Grid } from '../../grid/grid'
import { seededRandom } from '../../jobs/random'
import { EMPTY_LEAF } from '../../region/tree'
import { TreeCursor } from '../../traversal/tree-cursor'
import { ObstacleMap, type Obstacles } from '../obstacles'
import type { Motion, Particles } from '../particles'
import type { SimulationSettings } from '../settings'
import type { ParticleTree } from '../tree/particle-tree'
import { routeToExits, type ExitRoutes } from './exit-routes'
import { NeighbourSearch } from './neighbours'
import { meanSpacing } from './starts'

const MIDDLES_OF_SIDES = [
  [0.5, 0],
  [0, 0.5],
  [1, 0.5],
  [0.5, 1],
]

/** In mean spacings. */
const PERSONAL_SPACE = 0.5
/** The most that neighbours push, against 1 for the wish to leave. Under 1, so that a jam always clears. */
const MOST_PUSH = 0.9

/** Walkers follow the leaves' routes to the nearest exit, keep apart, and slide along obstacles. */
export class Crowd implements Motion {
  /** Where the exits are once moved out of obstacles: x and y in the unit square. */
  readonly exits: number[][] = []
  private readonly routes: ExitRoutes
  private readonly cursor: TreeCursor
  private readonly ground: ObstacleMap
  private readonly search: NeighbourSearch
  private readonly side: number
  private readonly stride: number
  /** By id; also where a walker enters again. */
  private readonly starts: Float64Array

  /** Also places the walkers. */
  constructor(
    private readonly particles: Particles,
    tree: ParticleTree,
    private readonly settings: SimulationSettings,
    grid: Grid,
    obstacles: Obstacles = { grid: { ...grid, depth: 0 }, root: EMPTY_LEAF, children: new Int32Array(0) },
  ) {
    const [west, , east, north] = grid.extent
    const exits = settings.exits.map(([x, y]) => [(x - west) / (east - west), (north - y) / (east - west)])
    const routes = (this.routes = routeToExits(obstacles, exits.length > 0 ? exits : MIDDLES_OF_SIDES))
    const side = (this.side = 1 << routes.tree.grid.depth)
    this.cursor = new TreeCursor(routes.tree)
    this.ground = new ObstacleMap(obstacles)
    routes.isExit.forEach((isExit, leaf) => {
      if (isExit) this.exits.push([routes.goals[4 * leaf] / side, routes.goals[4 * leaf + 1] / side])
    })

    // One walker to each equal share of the reachable area, at a random place in a leaf of that share.
    const area = routes.reachable.reduce((sum, { level }) => sum + 4 ** level, 0)
    const random = seededRandom(settings.seed)
    for (let id = 0, leaf = -1, covered = 0; id < particles.count; id++) {
      const due = ((id + random.next()) / particles.count) * area
      while (covered <= due && covered < area) covered += 4 ** routes.reachable[++leaf].level
      const { x, y, level } = routes.reachable[leaf]
      particles.positions[2 * id] = (x + random.between(0.001, 2 ** level - 0.001)) / side
      particles.positions[2 * id + 1] = (y + random.between(0.001, 2 ** level - 0.001)) / side
    }
    this.starts = particles.positions.slice()
    const spacing = meanSpacing(particles, area / side / side)
    this.stride = settings.speed * spacing
    this.search = new NeighbourSearch(particles, tree, PERSONAL_SPACE * spacing)
  }

  move(): void {
    const { positions, ids, count } = this.particles
    this.search.reset()
    for (let walker = 0; walker < count; walker++) this.feelPush(walker)
    for (let walker = 0; walker < count; walker++) {
      if (!Number.isNaN(positions[2 * walker])) this.walk(2 * walker)
      else if (this.settings.reenter) {
        positions[2 * walker] = this.starts[2 * ids[walker]]
        positions[2 * walker + 1] = this.starts[2 * ids[walker] + 1]
      }
    }
  }

  /** Leaves the neighbours' push in the walker's velocity. */
  private feelPush(walker: number): void {
    const { search } = this
    const { positions, velocities } = this.particles
    let pushX = 0
    let pushY = 0
    for (let i = 0, count = search.around(walker); i < count; i++) {
      const dx = positions[2 * walker] - positions[2 * search.found[i]]
      const dy = positions[2 * walker + 1] - positions[2 * search.found[i] + 1]
      const distance = Math.sqrt(dx * dx + dy * dy)
      if (distance === 0) continue
      pushX += dx * (1 / distance - 1 / search.radius)
      pushY += dy * (1 / distance - 1 / search.radius)
    }
    const scale = MOST_PUSH / Math.max(1, Math.sqrt(pushX * pushX + pushY * pushY))
    velocities[2 * walker] = scale * pushX
    velocities[2 * walker + 1] = scale * pushY
  }

  /** Takes a step in parts of at most half a cell, so that no turn of the route is overshot. */
  private walk(at: number): void {
    const { side, stride } = this
    const { positions, velocities } = this.particles
    const { goals, isExit } = this.routes
    const pushX = velocities[at]
    const pushY = velocities[at + 1]
    const parts = Math.ceil(2 * stride * side)
    for (let part = 0; part < parts; part++) {
      const x = positions[at] * side
      const y = positions[at + 1] * side
      const leaf = ~this.cursor.locate(x | 0, y | 0)
      // Halfway between the goal's nearest point and its middle, which spreads walkers over a wide opening.
      const west = goals[4 * leaf]
      const north = goals[4 * leaf + 1]
      const east = goals[4 * leaf + 2]
      const south = goals[4 * leaf + 3]
      const dx = Math.max(west, Math.min(x, east)) / 2 + (west + east) / 4 - x
      const dy = Math.max(north, Math.min(y, south)) / 2 + (north + south) / 4 - y
      const distance = Math.sqrt(dx * dx + dy * dy)
      if (isExit[leaf] && distance < 1 + this.search.radius * side) {
        positions[at] = positions[at + 1] = NaN
        return
      }
      velocities[at] = ((dx / distance + pushX) * stride) / parts
      velocities[at + 1] = ((dy / distance + pushY) * stride) / parts
      this.ground.slide(positions, velocities, at, 0)
    }
  }
}
