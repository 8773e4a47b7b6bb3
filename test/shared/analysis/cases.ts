import { WGS84 } from '../../../shared/crs/crs'
import { cellSize, type Grid } from '../../../shared/grid/grid'
import type { RegionTree } from '../../../shared/region/tree'
import { seededRandom, type Random } from '../../support/random'
import { denseValues, expectWellFormed, randomTree, unitGrid } from '../../support/rasters'

export async function forSeeds(count: number, check: (random: Random, seed: number) => Promise<void>) {
  for (let seed = 1; seed <= count; seed++) {
    await check(seededRandom(seed), seed).catch((error) => {
      error.message = `Seed ${seed}: ${error.message}`
      throw error
    })
  }
}

export const smallTree = (random: Random, grid = unitGrid(random.integer(0, 5))) =>
  randomTree(random, grid, ['a', 'b', 'c'].slice(0, random.integer(1, 3)))

export function degreeGrid(west: number, north: number, side: number, depth: number): Grid {
  return { extent: [west, north - side, west + side, north], depth, crs: WGS84 }
}

/** A result's values, once it is known to keep a tree's invariants. */
export function valuesOf(tree: RegionTree) {
  expectWellFormed(tree)
  return denseValues(tree, tree.grid.depth)
}

/** Each cell's centre, row by row. */
export function centresOf(grid: Grid): [number, number][] {
  const [side, size] = [1 << grid.depth, cellSize(grid)]
  return Array.from({ length: side * side }, (_, i) => [
    grid.extent[0] + ((i % side) + 0.5) * size,
    grid.extent[3] - (Math.floor(i / side) + 0.5) * size,
  ])
}

/** Looks values up by position, in a dense copy. */
export function lookUp(tree: RegionTree) {
  const { extent, depth } = tree.grid
  const [values, side, size] = [denseValues(tree, depth), 1 << depth, cellSize(tree.grid)]
  return ([x, y]: ArrayLike<number> & Iterable<number>) => {
    const [col, row] = [Math.floor((x - extent[0]) / size), Math.floor((extent[3] - y) / size)]
    return col >= 0 && col < side && row >= 0 && row < side ? values[row * side + col] : undefined
  }
}

/** The cells beside a cell, with -1 for those beyond the grid. */
export function neighboursOf(cell: number, side: number, connectivity: 4 | 8) {
  const steps = [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => [dx, dy]))
  return steps
    .filter(([dx, dy]) => (dx || dy) && (connectivity === 8 || !dx || !dy))
    .map(([dx, dy]) => [(cell % side) + dx, Math.floor(cell / side) + dy])
    .map(([col, row]) => (col < 0 || row < 0 || col >= side || row >= side ? -1 : row * side + col))
}
