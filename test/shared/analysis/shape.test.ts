import { describe, expect, it } from 'vitest'
import { buffer, shrink } from '../../../shared/analysis/shape/buffer'
import { coarsen } from '../../../shared/analysis/shape/coarsen'
import { findPatches } from '../../../shared/analysis/shape/patches'
import { removeSmallPatches } from '../../../shared/analysis/shape/sieve'
import { tracePolygons } from '../../../shared/analysis/shape/trace'
import { WGS84 } from '../../../shared/crs/crs'
import { parseCrs } from '../../../shared/crs/parse'
import { createTransform } from '../../../shared/crs/transform'
import { boundsOf } from '../../../shared/grid/bounds'
import { webMercatorGrid, type Grid } from '../../../shared/grid/grid'
import { createJob } from '../../../shared/jobs/job'
import { rasterize } from '../../../shared/rasterize/rasterize'
import { takeCensus } from '../../../shared/region/census'
import type { RegionTree } from '../../../shared/region/tree'
import type { Random } from '../../support/random'
import { denseValues, treeFromCells, unitGrid } from '../../support/rasters'
import { centresOf, degreeGrid, forSeeds, lookUp, neighboursOf, smallTree, valuesOf } from './cases'

const speckled = (random: Random, seed: number) =>
  seed % 2 ? smallTree(random) : treeFromCells(unitGrid(4), ['a', 'b'], () => random.pick([0, 1, 1, 2]))

/** Each patch's cells. */
function floodFill(tree: RegionTree, connectivity: 4 | 8) {
  const [values, seen] = [valuesOf(tree), new Set<number>()]
  return values.flatMap((value, start) => {
    if (value === undefined || seen.has(start)) return []
    const cells = new Set([start])
    for (const cell of cells) {
      seen.add(cell)
      for (const next of neighboursOf(cell, 1 << tree.grid.depth, connectivity))
        if (values[next] === value) cells.add(next)
    }
    return [[...cells]]
  })
}

describe('patches', () => {
  it('are those of a flood fill', () =>
    forSeeds(60, async (random, seed) => {
      const [tree, connectivity] = [speckled(random, seed), random.pick([4, 8] as const)]
      const found = await findPatches(tree, connectivity, createJob())
      const [numbers, values, expected] = [valuesOf(found.tree), valuesOf(tree), floodFill(tree, connectivity)]
      expect(found.cells).toHaveLength(expected.length)
      for (const cells of expected) {
        const index = Number(numbers[cells[0]]) - 1
        expect(cells.every((cell) => numbers[cell] === index + 1)).toBe(true)
        const described = [found.cells[index], found.areas[index], tree.legend[found.classes[index] - 1]]
        expect(described).toEqual([cells.length, cells.length, values[cells[0]]])
      }
    }))

  it('that are small are emptied, or join their largest neighbour', () =>
    forSeeds(60, async (random, seed) => {
      const [tree, connectivity] = [speckled(random, seed), random.pick([4, 8] as const)]
      const [values, minimum] = [valuesOf(tree), random.integer(1, 9)]
      const numbers = valuesOf((await findPatches(tree, connectivity, createJob())).tree)
      const patches = floodFill(tree, connectivity)
      const heirs = values.map((): number[] | undefined => undefined)
      for (const cells of patches) if (cells.length >= minimum) for (const cell of cells) heirs[cell] = cells
      const expectResult = async (into: 'empty' | 'neighbour') => {
        const result = await removeSmallPatches(tree, { minimum, measure: 'area', connectivity, into }, createJob())
        expect(valuesOf(result.tree)).toEqual(heirs.map((heir) => heir && values[heir[0]]))
        expect(result.removed).toBe(patches.filter((cells) => cells.length < minimum).length)
      }
      await expectResult('empty')
      for (let before: typeof heirs = []; heirs.some((heir, i) => heir !== before[i]);) {
        before = [...heirs]
        for (const cells of patches.filter((patch) => !before[patch[0]])) {
          const [best] = cells
            .flatMap((cell) => neighboursOf(cell, 1 << tree.grid.depth, connectivity))
            .map((cell) => before[cell])
            .filter((heir) => heir !== undefined)
            .sort((p, q) => q.length - p.length || Number(numbers[p[0]]) - Number(numbers[q[0]]))
          for (const cell of cells) heirs[cell] = best
        }
      }
      await expectResult('neighbour')
    }))
})

it('coarsens by majority', () =>
  forSeeds(60, async (random, seed) => {
    const tree = speckled(random, seed)
    const [depth, ignoreEmpty] = [random.integer(0, tree.grid.depth), seed % 3 === 0]
    const [side, shift] = [1 << tree.grid.depth, tree.grid.depth - depth]
    const groups = Array.from({ length: 4 ** depth }, (): unknown[] => [])
    valuesOf(tree).forEach((v, i) => groups[((Math.floor(i / side) >> shift) << depth) + ((i % side) >> shift)].push(v))
    const expected = groups.map((group) => {
      const votes = (value: unknown) => group.filter((other) => other === value).length
      const candidates = [...tree.legend, ...(ignoreEmpty ? [] : [undefined])].map((value) => ({
        value,
        n: votes(value),
      }))
      return candidates.filter(({ n }) => n > 0).sort((p, q) => q.n - p.n)[0]?.value
    })
    expect(valuesOf(await coarsen(tree, { depth, ignoreEmpty }, createJob()))).toEqual(expected)
  }))

it('traces rings that never touch themselves, and that rasterize to the same tree', () =>
  forSeeds(80, async (random, seed) => {
    const [tree, per] = [speckled(random, seed), random.pick(['class', 'patch'] as const)]
    const { geometry, table, bounds } = await tracePolygons(tree, per, createJob())
    const request = { geometry, values: table.column(0), grid: tree.grid, rule: 'center', overlap: 'last' } as const
    expect(denseValues(await rasterize(request, createJob()), tree.grid.depth)).toEqual(valuesOf(tree))
    expect(bounds).toEqual(boundsOf(geometry.coordinates))
    const { coordinates: xy, partStarts } = geometry
    const areas = Array.from(partStarts.subarray(1), (end, part) => {
      const vertices = Array.from({ length: end - partStarts[part] - 1 }, (_, i) => 2 * (partStarts[part] + i))
      expect(new Set(vertices.map((v) => `${xy[v]} ${xy[v + 1]}`)).size).toBe(vertices.length)
      return vertices.reduce((sum, v) => sum + xy[v] * xy[v + 3] - xy[v + 2] * xy[v + 1], 0)
    })
    const patches = floodFill(tree, 4).length
    expect(areas.filter((area) => area > 0)).toHaveLength(patches)
    if (per === 'patch') expect(table.rowCount).toBe(patches)
  }))

describe('buffering and shrinking', () => {
  /** Earth-centred positions on WGS 84, or plane ones with no CRS. Null beyond the poles. */
  async function placesOf(grid: Grid) {
    if (!grid.crs) return centresOf(grid).map(([x, y]) => [x, y, 0])
    const transform = await createTransform(grid.crs, WGS84)
    return centresOf(grid).map((centre) => {
      const point = Float64Array.from(centre)
      transform.forward(point)
      if (Math.abs(point[1]) > 90) return null
      const [lon, lat] = point.map((degrees) => (degrees * Math.PI) / 180)
      const normal = 6378137 / Math.sqrt(1 - 0.00669437999014 * Math.sin(lat) ** 2)
      const radius = normal * Math.cos(lat)
      return [radius * Math.cos(lon), radius * Math.sin(lon), normal * (1 - 0.00669437999014) * Math.sin(lat)]
    })
  }
  const apart = (p: number[], q: number[]) => Math.sqrt((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2 + (p[2] - q[2]) ** 2)

  it('match the nearest cell by brute force, on a plane', () =>
    forSeeds(40, async (random) => {
      const tree = smallTree(random, unitGrid(random.integer(0, 4)))
      const distance = random.pick([0, 1, 5, random.between(0, 9)])
      const [values, centres, inTree] = [valuesOf(tree), centresOf(tree.grid), lookUp(tree)]
      const reach = Math.floor(distance)
      const line = Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach)
      const disc = line
        .flatMap((dx) => line.map((dy) => [dx, dy, dx * dx + dy * dy]))
        .filter((step) => step[2] <= distance ** 2)
      const around = ([x, y]: number[]) => disc.map(([dx, dy, far]) => ({ value: inTree([x + dx, y + dy]), far }))
      const nearest = (at: number[]) =>
        around(at)
          .filter(({ value }) => value)
          .sort((p, q) => p.far - q.far || String(p.value).localeCompare(String(q.value)))[0]?.value

      const grown = await buffer(tree, { distance }, createJob())
      const expected = centresOf(grown.grid).map(nearest)
      expect(valuesOf(grown)).toEqual(expected)
      const reached = centres
        .filter((_, i) => values[i])
        .flatMap(([x, y]) => disc.map(([dx, dy]) => [x + dx, y + dy].join()))
      expect(expected.filter(Boolean)).toHaveLength(new Set(reached).size)

      for (const from of ['empty', 'other-classes'] as const) {
        const stays = (i: number) =>
          around(centres[i]).every(({ value }) => (from === 'empty' ? value : value === values[i]))
        expect(valuesOf(await shrink(tree, { distance, from }, createJob()))).toEqual(
          values.map((value, i) => (stays(i) ? value : undefined)),
        )
      }
    }))

  it('follow the ground where cells vary, across the antimeridian and the poles', async () => {
    const albers: Grid = { extent: [2e6, 3e6, 2e6 + 320, 3e6 + 320], depth: 5, crs: await parseCrs('EPSG:5070') }
    const cases: [Grid, number][] = [
      [degreeGrid(-180, 90, 360, 5), 5e6],
      [degreeGrid(10, 85, 30, 5), 6e5],
      [webMercatorGrid(5), 3e6],
      [albers, 90],
    ]
    await forSeeds(12, async (random, seed) => {
      const [grid, longest] = cases[seed % 4]
      const places = await placesOf(grid)
      const drawn = denseValues(smallTree(random, grid), 5).map((value, i) => places[i] && value)
      const tree = treeFromCells(grid, ['a', 'b', 'c'], (col, row) =>
        ' abc'.indexOf(String(drawn[32 * row + col] ?? ' ')),
      )
      const [values, distance] = [valuesOf(tree), random.between(0.2, 1) * longest]
      const chord = 2 * 6378137 * Math.sin(distance / (2 * 6378137))
      const gapTo = (cell: number, test: (value: unknown) => boolean) =>
        places.reduce((gap, q, i) => (q && test(values[i]) ? Math.min(gap, apart(places[cell]!, q)) : gap), Infinity)

      const grown = valuesOf(await buffer(tree, { distance, keepGrid: true }, createJob()))
      const wrong = grown.filter((value, cell) => {
        if (!places[cell]) return value !== undefined
        const gap = gapTo(cell, Boolean)
        return gap > chord ? value !== undefined : !value || gapTo(cell, (other) => other === value) > gap * 1.0001
      })
      expect(wrong).toEqual([])
      if (seed % 4 !== 0) return
      expect(valuesOf(await shrink(tree, { distance, from: 'other-classes' }, createJob()))).toEqual(
        values.map((value, cell) => (value && gapTo(cell, (other) => other !== value) > chord ? value : undefined)),
      )
    })
  })

  it('share distant ground between classes that lie close together', () =>
    forSeeds(10, async (random) => {
      const grid = unitGrid(7)
      const spots = Array.from({ length: 12 }, () => [random.integer(0, 9), random.integer(0, 9), random.integer(1, 3)])
      const tree = treeFromCells(
        grid,
        [1, 2, 3],
        (col, row) => spots.find(([x, y]) => x === col && y === row)?.[2] ?? 0,
      )
      const values = valuesOf(tree)
      const expected = values.map((_, cell) => {
        const far = spots.map(([x, y]) => (x - (cell & 127)) ** 2 + (y - (cell >> 7)) ** 2)
        const least = Math.min(...far)
        const tied = spots.filter((_, i) => far[i] === least).map(([x, y]) => Number(values[128 * y + x]))
        return least <= 140 ** 2 ? Math.min(...tied) : undefined
      })
      expect(valuesOf(await buffer(tree, { distance: 140, keepGrid: true }, createJob())).join()).toBe(expected.join())
    }))

  it('make an exact disc with a radius of hundreds of cells', async () => {
    const dot = treeFromCells(unitGrid(1), [1], (col, row) => Number(col + row === 0))
    const disc = await buffer(dot, { distance: 1000 }, createJob())
    // Gauss's circle problem: the lattice points within 1000 of the origin.
    expect(takeCensus(disc).cellsByClass[1]).toBe(3_141_549)
  })
})
