import type { Motion, Particles } from '../particles'
import type { SimulationSettings } from '../settings'
import { EMPTY_LEAF } from '../tree/leaf'
import type { ParticleTree } from '../tree/particle-tree'

/** Pull fades within about this distance, so that close passes need no smaller time step. */
export const SOFTENING = 0.01

/** The gravitational constant times the whole mass. At a speed of 0.1 a disc turns in about 200 steps. */
export function gravityStrength({ speed }: Pick<SimulationSettings, 'speed'>): number {
  return 6e-5 * speed * speed
}

/** The numbers of one body: a particle, or a node's particles as one. */
const X = 0
const Y = 1
const Z = 2
const MASS = 3
/** The squared distance within which a node must be opened. */
const NEAR = 4
const STRIDE = 5

/** Barnes and Hut's gravity between equal masses. A particle outside the tree is pulled, but does not pull. */
export class Gravity implements Motion {
  /** In the tree's preorder, so that opening a node is going on to the next body. */
  private bodies: Float64Array
  /** For each body, the first that is not part of it. */
  private skips: Int32Array
  private bodyCount = 0
  private readonly pullOfOne: number
  private readonly theta: number

  constructor(
    private readonly particles: Particles,
    private readonly tree: ParticleTree,
    settings: SimulationSettings,
    private readonly drift: Motion,
  ) {
    // Every body that is not a particle has two or more parts, so there are fewer of those than particles.
    this.skips = new Int32Array(2 * particles.count)
    this.bodies = new Float64Array(STRIDE * this.skips.length)
    this.pullOfOne = gravityStrength(settings) / Math.max(particles.count, 1)
    this.theta = settings.theta
  }

  gather(): void {
    this.bodyCount = 0
    if (this.tree.root !== EMPTY_LEAF) this.gatherNode(this.tree.root, 0, 0, 0, 0)
  }

  move(step: number): void {
    for (let particle = 0; particle < this.particles.count; particle++) this.accelerate(particle)
    this.drift.move(step)
  }

  private accelerate(particle: number): void {
    const { bodies, skips, bodyCount } = this
    const { positions, velocities, dimensions } = this.particles
    const at = dimensions * particle
    const x = positions[at]
    const y = positions[at + 1]
    const z = dimensions === 3 ? positions[at + 2] : 0
    let pullX = 0
    let pullY = 0
    let pullZ = 0
    for (let body = 0; body < bodyCount;) {
      const i = STRIDE * body
      const dx = bodies[i + X] - x
      const dy = bodies[i + Y] - y
      const dz = bodies[i + Z] - z
      const squared = dx * dx + dy * dy + dz * dz
      if (squared < bodies[i + NEAR]) {
        body++
        continue
      }
      const softened = squared + SOFTENING * SOFTENING
      const pull = bodies[i + MASS] / (softened * Math.sqrt(softened))
      pullX += pull * dx
      pullY += pull * dy
      pullZ += pull * dz
      body = skips[body]
    }
    velocities[at] += this.pullOfOne * pullX
    velocities[at + 1] += this.pullOfOne * pullY
    if (dimensions === 3) velocities[at + 2] += this.pullOfOne * pullZ
  }

  /** Adds the bodies of a node that is not an empty leaf. It is cell x, y, z of the grid of that depth. */
  private gatherNode(slot: number, depth: number, x: number, y: number, z: number): void {
    const { tree } = this
    const { children, dimensions } = tree
    const body = this.bodyCount
    if (slot < 0) {
      const count = tree.listMembers(slot)
      if (count > 1) this.bodyCount++
      for (let i = 0; i < count; i++) this.addParticle(tree.members[i])
      if (count > 1) this.sumParts(body, depth, x, y, z)
      return
    }
    const first = slot << dimensions
    let parts = 0
    for (let child = 0; child < 1 << dimensions; child++) if (this.hasParticles(children[first | child])) parts++
    if (parts > 1) this.bodyCount++
    for (let child = 0; child < 1 << dimensions; child++) {
      const below = children[first | child]
      if (below === EMPTY_LEAF) continue
      this.gatherNode(below, depth + 1, 2 * x + (child & 1), 2 * y + ((child >> 1) & 1), 2 * z + (child >> 2))
    }
    if (parts > 1) this.sumParts(body, depth, x, y, z)
  }

  /** Only the nodes that obstacles pin can be inner and yet empty. */
  private hasParticles(slot: number): boolean {
    const { children, lastPinned } = this.tree
    if (slot < 0 || slot > lastPinned) return slot !== EMPTY_LEAF
    for (let child = 4 * slot; child < 4 * slot + 4; child++) if (this.hasParticles(children[child])) return true
    return false
  }

  private addParticle(particle: number): void {
    const { bodies } = this
    const { positions, dimensions } = this.particles
    const i = STRIDE * this.bodyCount
    bodies[i + X] = positions[dimensions * particle]
    bodies[i + Y] = positions[dimensions * particle + 1]
    bodies[i + Z] = dimensions === 3 ? positions[3 * particle + 2] : 0
    bodies[i + MASS] = 1
    bodies[i + NEAR] = 0
    this.skips[this.bodyCount] = ++this.bodyCount
  }

  private sumParts(body: number, depth: number, x: number, y: number, z: number): void {
    const { bodies, skips } = this
    const i = STRIDE * body
    bodies[i + X] = bodies[i + Y] = bodies[i + Z] = bodies[i + MASS] = 0
    for (let part = body + 1; part < this.bodyCount; part = skips[part]) {
      const mass = bodies[STRIDE * part + MASS]
      for (let axis = X; axis <= Z; axis++) bodies[i + axis] += mass * bodies[STRIDE * part + axis]
      bodies[i + MASS] += mass
    }
    for (let axis = X; axis <= Z; axis++) bodies[i + axis] /= bodies[i + MASS]
    // A node whose mass is off centre opens sooner by that much, or a particle inside it could be pulled by itself.
    const side = 1 / (1 << depth)
    const dx = bodies[i + X] - (x + 0.5) * side
    const dy = bodies[i + Y] - (y + 0.5) * side
    const dz = this.tree.dimensions === 3 ? bodies[i + Z] - (z + 0.5) * side : 0
    const near = side / this.theta + Math.sqrt(dx * dx + dy * dy + dz * dz)
    bodies[i + NEAR] = near * near
    skips[body] = this.bodyCount
  }
}
