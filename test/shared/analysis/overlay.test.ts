import { describe, expect, it } from 'vitest'
import { align } from '../../../shared/analysis/align/align'
import { parseClassRules } from '../../../shared/analysis/overlay/class-rules'
import { combine } from '../../../shared/analysis/overlay/combine'
import { mask, overlay, OVERLAY_OPERATIONS } from '../../../shared/analysis/overlay/overlay'
import { reclassify } from '../../../shared/analysis/overlay/reclassify'
import { crossTabulate } from '../../../shared/analysis/statistics/cross-tabulate'
import { parseCrs } from '../../../shared/crs/parse'
import { createTransform } from '../../../shared/crs/transform'
import { cellSize, webMercatorGrid, type Grid } from '../../../shared/grid/grid'
import { CancelledError } from '../../../shared/jobs/errors'
import { createJob } from '../../../shared/jobs/job'
import { takeCensus } from '../../../shared/region/census'
import type { RegionTree } from '../../../shared/region/tree'
import { randomTree, treeFromCells, unitGrid } from '../../support/rasters'
import { centresOf, degreeGrid, forSeeds, lookUp, smallTree, valuesOf } from './cases'

const BRUTE = {
  intersection: (a: unknown, b: unknown) => (b === undefined ? undefined : a),
  union: (a: unknown, b: unknown) => (a === undefined ? b : a),
  difference: (a: unknown, b: unknown) => (b === undefined ? a : undefined),
  xor: (a: unknown, b: unknown) => (a === undefined ? b : b === undefined ? a : undefined),
}
const square = (west: number, north: number, side: number, depth: number): Grid => ({
  ...degreeGrid(west, north, side, depth),
  crs: null,
})
const full = (grid: Grid, name = 'full') => ({ ...treeFromCells({ ...grid, depth: 0 }, [1], () => 1), grid, name })
const coveredArea = (tree: RegionTree) =>
  (4 ** tree.grid.depth - takeCensus(tree).cellsByClass[0]) * cellSize(tree.grid) ** 2

describe('overlay', () => {
  it('agrees with cell-by-cell logic, and warns exactly when nothing overlaps', () =>
    forSeeds(80, async (random) => {
      const a = smallTree(random)
      const b = randomTree(random, a.grid, [null, 7, 'b'])
      const [first, second] = [valuesOf(a), valuesOf(b)]
      const apart = first.every((value, i) => value === undefined || second[i] === undefined)
      for (const operation of OVERLAY_OPERATIONS) {
        const job = createJob()
        expect(valuesOf(await overlay(a, b, operation, job))).toEqual(
          first.map((v, i) => BRUTE[operation](v, second[i])),
        )
        expect(job.warnings).toEqual(apart ? [expect.stringContaining('do not overlap')] : [])
      }
      expect(valuesOf(await mask(a, b, 'outside', createJob()))).toEqual(
        first.map((value, i) => BRUTE.difference(value, second[i])),
      )
    }))

  it('combines and cross-tabulates each pair that occurs', () =>
    forSeeds(40, async (random) => {
      const a = smallTree(random)
      const b = smallTree(random, a.grid)
      const [first, second] = [valuesOf(a), valuesOf(b)]
      for (const where of ['both', 'either'] as const) {
        const { tree, pairs } = await combine(a, b, where, createJob())
        const kept = (i: number) => (where === 'both' ? first[i] && second[i] : first[i] || second[i])
        expect(valuesOf(tree).map((label) => label && pairs[tree.legend.indexOf(label)])).toEqual(
          first.map((value, i) => kept(i) && { a: value, b: second[i] }),
        )
      }
      const counts: Record<string, number> = {}
      first.forEach(
        (v, i) => (v || second[i]) && (counts[`${v} ${second[i]}`] = (counts[`${v} ${second[i]}`] ?? 0) + 1),
      )
      const { rows } = await crossTabulate(a, b, createJob())
      expect(Object.fromEntries(rows.map((row) => [`${row.a} ${row.b}`, row.area]))).toEqual(counts)
    }))

  it('stops when cancelled', async () => {
    const tree = full(unitGrid(3))
    const checkered = treeFromCells(tree.grid, [1], (col, row) => (col + row) & 1)
    await expect(overlay(tree, checkered, 'xor', createJob({ signal: AbortSignal.abort() }))).rejects.toThrow(
      CancelledError,
    )
  })
})

describe('layers on different grids', () => {
  it('are sampled by cell centre, and lose nothing where the grids nest', () =>
    forSeeds(60, async (random, seed) => {
      const nested = seed % 2 === 0
      const a = smallTree(random, unitGrid(4))
      const grid = nested
        ? square(random.integer(-9, 20), random.integer(0, 25), random.pick([8, 16]), random.integer(2, 4))
        : square(random.between(-9, 20), random.between(0, 25), random.between(8, 20), 4)
      const b = smallTree(random, grid)
      const [inA, inB] = [lookUp(a), lookUp(b)]
      const areas: Record<string, number> = {}
      for (const operation of OVERLAY_OPERATIONS) {
        const result = await overlay(a, b, operation, createJob())
        expect(valuesOf(result)).toEqual(centresOf(result.grid).map((at) => BRUTE[operation](inA(at), inB(at))))
        areas[operation] = coveredArea(result)
      }
      expect(areas.intersection + areas.difference).toBe(coveredArea(a))
      if (nested) expect(areas.union + areas.intersection).toBe(coveredArea(a) + coveredArea(b))
    }))

  it('are reprojected by cell centre, onto a grid that holds both', async () => {
    const utm: Grid = { extent: [300e3, 4600e3, 364e3, 4664e3], depth: 5, crs: await parseCrs('EPSG:32619') }
    const pairs = [
      [{ ...utm, depth: 7 }, degreeGrid(-71.2, 42.3, 0.7, 4)],
      [degreeGrid(-71.2, 42.3, 0.7, 6), utm],
      [webMercatorGrid(6), degreeGrid(0, 80, 360, 4)],
    ]
    await forSeeds(3, async (random, seed) => {
      const [a, b] = pairs[seed % 3].map((grid) => smallTree(random, grid))
      const job = createJob()
      const [, moved] = await align(a, b, 'either', job)
      const transform = await createTransform(a.grid.crs!, b.grid.crs!)
      const inB = lookUp(b)
      const expected = centresOf(moved.grid).map((centre) => {
        const point = Float64Array.from(centre)
        transform.forward(point)
        if (seed % 3 === 2) point[0] = (point[0] + 360) % 360
        return inB(point)
      })
      expect(valuesOf(moved)).toEqual(expected)
      expect(job.warnings.join()).toContain('reprojected')
      if (seed % 3 === 2) return
      const whole = (await align(a, full(b.grid), 'either', job))[1]
      const [before, after] = await Promise.all([full(b.grid), whole].map((tree) => crossTabulate(tree, tree, job)))
      expect(after.rows[0].area / before.rows[0].area).toBeCloseTo(1, 1)
    })
  })

  it('cost their blocks, not their cells', async () => {
    const job = createJob()
    const result = await overlay(full(square(0, 16, 16, 24)), full(square(8, 12, 16, 20)), 'union', job)
    expect(coveredArea(result)).toBe(2 * 256 - 8 * 12)
    expect(job.warnings).toEqual([expect.stringContaining('aligned exactly')])
  })

  it('say when they cannot be matched or lie apart', async () => {
    const [plan, roads] = [full(unitGrid(2), 'plan'), full(degreeGrid(0, 4, 4, 2), 'roads')]
    await expect(overlay(roads, plan, 'union', createJob())).rejects.toThrow('plan has no CRS and roads is in WGS 84')
    const job = createJob()
    expect(coveredArea(await overlay(plan, full(square(1e6, 4, 4, 2), 'far'), 'intersection', job))).toBe(0)
    expect(job.warnings).toEqual([expect.stringContaining('plan and far do not overlap')])
  })
})

describe('reclassify', () => {
  const legend = [null, -2.5, 1, 5, 10, '01', 'New York', 'a;"b"', 'empty']
  const tree = treeFromCells(unitGrid(2), legend, (col, row) => Math.min(4 * row + col, legend.length))
  const apply = async (rules: string, job = createJob()) =>
    valuesOf(await reclassify(tree, parseClassRules(rules), job)).slice(0, legend.length + 1)

  it('takes the first rule that matches, and keeps the rest', async () => {
    const gone = undefined
    expect(await apply('..0 => low; 1..<10 = 2\n10.. -> "3"')).toEqual([
      gone,
      null,
      'low',
      2,
      2,
      '3',
      ...legend.slice(5),
    ])
    expect(await apply('empty, null -> 0; -2.5, New York -> keep; "a;""b""", "empty" -> x y; * -> empty;')).toEqual([
      ...[0, 0, -2.5, gone, gone, gone, gone, 'New York', 'x y', 'x y'],
    ])
  })

  it('warns of a rule that matches nothing', async () => {
    const job = createJob()
    await apply('New Yrok -> 1; 5 -> 2', job)
    expect(job.warnings).toEqual(['No class of tree is left for these rules: New Yrok -> 1.'])
  })

  it.each([
    [' ; ', 'No rule is given'],
    ['1 -> 2; 3 4', 'In rule 2 (3 4), there is no ->'],
    ['1, -> 2', 'commas between'],
    ['1 -> 2, 3', 'exactly one value'],
    ['1 ->', 'exactly one value'],
    ['9..1 -> 2', 'runs backwards'],
    ['a..b -> 2', 'not a range of numbers'],
    ['"a -> 2', 'never closed'],
  ])('refuses %j', (rules, message) => expect(() => parseClassRules(rules)).toThrow(message))
})
