import { MAX_DEPTH, type Grid } from '../../grid/grid'
import { DataError } from '../../jobs/errors'
import { LIMITS, roughly } from '../../jobs/limits'
import { grouped } from '../../jobs/wording'
import { NodeStore } from '../../region/node-store'
import { RowTreeBuilder } from '../../region/row-tree-builder'
import { EMPTY_LEAF, type RegionTree, type Slot } from '../../region/tree'
import { compareValues, type Value } from '../../vector/attribute-table'

export interface RasterSize {
  width: number
  height: number
}

export interface Layout {
  grid: Grid
  /** A pixel's sides, in cells. Neither is under 1. */
  stretch: [across: number, down: number]
}

/** How many cells have their centres within the first `pixels` of a row or a column. */
export function cellsWithin(pixels: number, stretch: number): number {
  return Math.ceil(pixels * stretch - 0.5)
}

/** The value that a pixel stands for; undefined for an empty one. It is asked once for each distinct pixel. */
export type Meaning = (pixel: number) => Value | undefined

/** More distinct fractions or colours than this are measurements or a photograph. */
const MAX_SHADES = 256

/** Growth is judged each time that it adds this much of the limit. Looking ahead costs less than reading twice. */
const TRIAL_SHARES = { runs: 1 / 128, values: 1 / 64, blocks: 1 / 32 }

export function notCategorical(fileName: string, evidence: string): DataError {
  return new DataError(
    `${fileName} does not look categorical: ${evidence}. Reclassify it into one band of whole-number classes first, ` +
      "for example with gdal_calc or QGIS's Reclassify by table.",
  )
}

export function tooManyValues(fileName: string): DataError {
  return notCategorical(fileName, `it has over ${grouped(LIMITS.classes)} values`)
}

export function tooManyBlocks(fileName: string, blocks: number): DataError {
  const side = Number((0.97 * Math.sqrt(LIMITS.blocks)).toPrecision(2))
  return new DataError(
    `${fileName} would make ${roughly(blocks)} blocks, and the limit is ${grouped(LIMITS.blocks)}. ` +
      `Cut it into ${grouped(Math.max(Math.ceil(blocks / LIMITS.blocks), 2))} or more parts, or resample it: ` +
      `${grouped(side)} cells a side always fit.`,
  )
}

/** The depth of the smallest grid that holds the raster in its north-west corner. */
export function depthFor({ width, height }: RasterSize, fileName: string): number {
  const depth = Math.ceil(Math.log2(Math.max(width, height)))
  if (width >= 1 && height >= 1 && depth <= MAX_DEPTH) return depth
  throw new DataError(
    `${fileName} is ${width} by ${height} pixels, but each side must be from 1 to ${grouped(2 ** MAX_DEPTH)}. Export it again, or in parts.`,
  )
}

/** What the rows so far promise too many of. */
export type Doubt = 'blocks' | 'values'

/** Follows a count that grows with the rows. */
class Growth {
  private count = 0
  private row = 0

  constructor(
    private readonly limit: number,
    private readonly trialShare: number,
  ) {}

  /** Whether it would pass the limit at its latest rate. */
  promisesTooMany(count: number, row: number, height: number): boolean {
    if (count - this.count < this.trialShare * this.limit) return false
    const rate = (count - this.count) / (row - this.row)
    this.count = count
    this.row = row
    return count + rate * (height - row) > this.limit
  }
}

/** Builds a tree from pixels that come west to east and north to south. It never holds the raster. */
export class PixelTree {
  private store = new NodeStore()
  private builder: RowTreeBuilder
  private readonly depth: number
  private readonly side: number
  private readonly slots = new Map<number, Slot>()
  private readonly classes = new Map<Value, Slot>()
  private fractions = 0
  private readonly stretch: Layout['stretch']
  /** The current row, as the end and the slot of each run, since it may fill several rows of cells. */
  private readonly runs: number[] = []
  private runsEnd = 0
  private col = 0
  private row = 0
  /** The rows of pixels that are to come, while the tree is still in doubt. */
  private height = 0
  /** Nodes that were counted and not kept. */
  private dropped = 0
  private readonly blockGrowth = new Growth(LIMITS.blocks, TRIAL_SHARES.blocks)
  /** A run makes up to about three blocks. Runs warn sooner, since blocks are known only at the end of a band of rows. */
  private readonly runGrowth = new Growth(LIMITS.blocks, TRIAL_SHARES.runs)
  private readonly valueGrowth = new Growth(LIMITS.classes, TRIAL_SHARES.values)
  private runCount = 0
  private readonly doubts = new Set<Doubt>()

  constructor(
    { grid: { depth }, stretch }: Layout,
    private readonly meaning: Meaning,
    private readonly fileName: string,
  ) {
    this.builder = new RowTreeBuilder(depth, this.store)
    this.depth = depth
    this.side = 2 ** depth
    this.stretch = stretch
  }

  /**
   * `feed` adds all `height` rows. Once some of them promise too large a tree, the rest are only counted, in little
   * memory. Should the whole fit after all, it is fed again.
   */
  async build(height: number, feed: () => Promise<void>): Promise<Pick<RegionTree, 'legend' | 'root' | 'children'>> {
    this.height = height
    await feed()
    if (this.dropped > 0) {
      this.store = new NodeStore()
      this.builder = new RowTreeBuilder(this.depth, this.store)
      this.height = this.row = this.dropped = 0
      await feed()
    }
    return this.finish()
  }

  slotOf(pixel: number): Slot {
    return this.slots.get(pixel) ?? this.learn(pixel)
  }

  /** Carries the row on by `count` pixels, from `pixels[start]`. */
  addPixels(pixels: ArrayLike<number>, start: number, count: number): void {
    for (let at = start, end = start + count; at < end;) {
      const first = at
      const pixel = pixels[at++]
      if (Number.isNaN(pixel)) while (at < end && Number.isNaN(pixels[at])) at++
      else while (at < end && pixels[at] === pixel) at++
      this.addRun(pixel, at - first)
    }
  }

  /** NaN is always empty. */
  addRun(pixel: number, count: number): void {
    this.runs[this.runsEnd++] = cellsWithin((this.col += count), this.stretch[0])
    this.runs[this.runsEnd++] = this.slotOf(pixel)
  }

  /** Gives each doubt once, at the row that raises it, which is the time to look ahead. */
  endRow(): Doubt | null {
    const { builder, runs, runsEnd, side, stretch } = this
    const top = cellsWithin(this.row, stretch[1])
    for (let copies = cellsWithin(++this.row, stretch[1]) - top; copies > 0; copies--) {
      for (let at = 0; at < runsEnd; at += 2) builder.add(runs[at], runs[at + 1])
      if (runs[runsEnd - 2] < side) builder.add(side, EMPTY_LEAF)
      builder.endRow()
      this.runCount += runsEnd / 2
    }
    this.col = this.runsEnd = 0
    const { row, height } = this
    if (height === 0) return null
    this.watchBlocks()
    if (this.valueGrowth.promisesTooMany(this.slots.size, row, height) && this.isNew('values')) return 'values'
    const isDense = this.dropped > 0 || this.runGrowth.promisesTooMany(3 * this.runCount, row, height)
    return isDense && this.isNew('blocks') ? 'blocks' : null
  }

  private isNew(doubt: Doubt): boolean {
    return this.doubts.size < this.doubts.add(doubt).size
  }

  private watchBlocks(): void {
    const { store, row, height } = this
    const blocks = 3 * (this.dropped + store.count)
    if (blocks > LIMITS.blocks) throw tooManyBlocks(this.fileName, (blocks * height) / row)
    if (this.dropped === 0 && !this.blockGrowth.promisesTooMany(blocks, row, height)) return
    // Numbers are then reused, so two subtrees may merge as if they were equal leaves. That only lowers the count.
    this.dropped += store.count
    store.count = 0
  }

  /** Classes were numbered as they were met, and are renumbered here in the order of their values. */
  private finish(): Pick<RegionTree, 'legend' | 'root' | 'children'> {
    const root = this.builder.finish()
    const legend = [...this.classes.keys()].sort(compareValues)
    const sorted = new Int32Array(legend.length + 1).fill(EMPTY_LEAF)
    legend.forEach((value, index) => (sorted[~(this.classes.get(value) ?? 0)] = ~(index + 1)))
    const children = this.store.nodes()
    for (let i = 0; i < children.length; i++) if (children[i] < 0) children[i] = sorted[~children[i]]
    return { legend, root: root < 0 ? sorted[~root] : root, children }
  }

  private learn(pixel: number): Slot {
    const value = Number.isFinite(pixel) ? this.meaning(pixel) : undefined
    if (value === pixel && !Number.isInteger(pixel) && ++this.fractions > MAX_SHADES) {
      throw notCategorical(
        this.fileName,
        `it has over ${MAX_SHADES} different fractions, as heights or measurements do`,
      )
    }
    if (this.slots.size > LIMITS.classes) throw tooManyValues(this.fileName)
    const slot = value === undefined ? EMPTY_LEAF : (this.classes.get(value) ?? ~(this.classes.size + 1))
    if (value !== undefined) this.classes.set(value, slot)
    this.slots.set(pixel, slot)
    return slot
  }
}

/** For pixels that are 0xRRGGBB, whose values are "#rrggbb". */
export function colourMeaning(fileName: string, empty?: number): Meaning {
  let colours = 0
  return (pixel) => {
    if (++colours > MAX_SHADES)
      throw notCategorical(fileName, `it has over ${MAX_SHADES} colours, as a photograph or a smoothed drawing does`)
    return pixel === empty ? undefined : `#${pixel.toString(16).padStart(6, '0')}`
  }
}
