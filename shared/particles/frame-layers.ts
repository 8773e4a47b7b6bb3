import { boundsOf } from '../grid/bounds'
import { NodeStore } from '../region/node-store'
import { EMPTY_LEAF, type RegionTree } from '../region/tree'
import { createTable, type Field, type Value } from '../vector/attribute-table'
import type { VectorLayer } from '../vector/layer'
import type { Simulation } from './simulation'
import { ABSENT, ParticleTree } from './tree/particle-tree'

/** The particles that are present, by id, in map coordinates at full precision. */
export function pointLayerOf({ particles, tree, grid, time, inputs }: Simulation, name: string): VectorLayer {
  const { positions, ids, dimensions } = particles
  const [west, , east, north] = grid.extent
  const byId = new Uint32Array(ids.length)
  ids.forEach((id, particle) => (byId[id] = particle))
  const shown = Array.from(byId).filter((particle) => tree.cells[dimensions * particle] !== ABSENT)
  const coordinates = new Float64Array(2 * shown.length)
  shown.forEach((particle, row) => {
    coordinates[2 * row] = west + positions[dimensions * particle] * (east - west)
    coordinates[2 * row + 1] = north - positions[dimensions * particle + 1] * (east - west)
  })

  const fields: Field[] = []
  const columns: Value[][] = []
  const addField = (field: Field, valueOf: (particle: number) => Value): void => {
    fields.push(field)
    columns.push(shown.map(valueOf))
  }
  const { tracks } = inputs
  if (tracks && time !== null) {
    const when = new Date(time).toISOString()
    addField({ name: 'id', type: 'text' }, (particle) => tracks.labels[ids[particle]])
    addField({ name: 'time', type: 'text' }, () => when)
  } else addField({ name: 'id', type: 'integer' }, (particle) => ids[particle])
  if (dimensions === 3) addField({ name: 'z', type: 'real' }, (particle) => positions[3 * particle + 2])
  addField({ name: 'leaf_depth', type: 'integer' }, (particle) => grid.depth - tree.levels[particle])

  const starts = new Uint32Array(shown.length + 1).map((_, index) => index)
  return {
    kind: 'vector',
    name,
    geometry: { type: 'point', coordinates, partStarts: starts, featureStarts: starts.slice() },
    bounds: boundsOf(coordinates),
    crs: grid.crs,
    table: createTable(fields, shown.length, (index) => columns[index]),
  }
}

/**
 * Each leaf's particles per square unit of the map, with an octree seen from above. A `bucket` larger than the
 * simulation's gives larger leaves and a smoother surface. The grid is only as deep as the leaves, so that it can be
 * written as a raster.
 */
export function densityTreeOf(simulation: Simulation, name: string, bucket = simulation.settings.bucket): RegionTree {
  const { grid, particles, inputs } = simulation
  const { count, dimensions, positions } = particles
  const tree = new ParticleTree({ dimensions: 2, count, bucket, depth: grid.depth, skeleton: inputs.obstacles })
  for (let particle = 0, at = 0; particle < count; particle++, at += dimensions) {
    tree.positions[2 * particle] = simulation.tree.cells[at] === ABSENT ? NaN : positions[at]
    tree.positions[2 * particle + 1] = positions[at + 1]
  }
  tree.buildAfresh()

  const fold = (slot: number, area: number, leaf: (density: number) => number, store: NodeStore): number => {
    if (slot < 0) return slot === EMPTY_LEAF ? slot : leaf(tree.listMembers(slot) / area)
    const child = (index: number): number => fold(tree.children[4 * slot + index], area / 4, leaf, store)
    return store.join(child(0), child(1), child(2), child(3))
  }
  const area = (grid.extent[2] - grid.extent[0]) ** 2
  const densities = new Set<number>()
  fold(tree.root, area, (density) => (densities.add(density), EMPTY_LEAF), new NodeStore())
  const legend = [...densities].sort((a, b) => a - b)
  const slots = new Map(legend.map((density, index) => [density, ~(index + 1)]))
  const store = new NodeStore()
  const root = fold(tree.root, area, (density) => slots.get(density)!, store)
  const heightOf = (slot: number): number =>
    slot < 0 ? 0 : 1 + Math.max(...Array.from(tree.children.subarray(4 * slot, 4 * slot + 4), heightOf))
  const depth = heightOf(tree.root)
  return { kind: 'region', name, grid: { ...grid, depth }, field: 'density', legend, root, children: store.nodes() }
}
