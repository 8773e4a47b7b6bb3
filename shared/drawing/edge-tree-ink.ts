import { PointClassifier } from '../edge-trees/classify-point'
import { EDGES, HOMOGENEOUS, LEAF_KINDS, leafIndex, leafKind, leafTag, type EdgeTree } from '../edge-trees/edge-tree'
import { cellSize } from '../grid/grid'
import { EMPTY, type Slot } from '../region/tree'
import type { TreeCell } from '../traversal/tree-cursor'
import { inkOf, inkOver, type Ink, type LeafInk } from './blend'
import { TILE_POINTS, type StyledTile } from './frame'
import { classRgb, leafKindColor, levelRgb, parseColor } from './palette'
import type { Theme } from './style'
import type { LeafContents } from './tree-tile'

const EDGE_INKS: Record<Theme, Ink> = { light: inkOf([18, 24, 38]), dark: inkOf([244, 247, 252]) }
/** CSS pixels. */
const EDGE_RADIUS = 0.55
/** How strongly a pixel shows the edges of leaves that are smaller than itself. The rest is the leaves' own colour. */
const CROWD_COVERAGE = 0.55

/** Colours an edge tree's leaves as the legend does, and draws the edges that they hold. */
export class EdgeTreeInk implements LeafContents {
  private readonly classifier: PointClassifier
  private readonly classInks: Int32Array
  private readonly levelInks: Ink[]
  private readonly kindInks: Record<string, Ink>
  private readonly cell: number
  private readonly edgeInk: Ink
  private readonly reach: number
  /** Pixels across and down for a unit east and a unit north. */
  private readonly toPixels = new Float64Array(4)

  constructor(
    private readonly tree: EdgeTree,
    private readonly tile: StyledTile,
  ) {
    const { depth } = tree.grid
    this.classifier = new PointClassifier(tree)
    this.classInks = new Int32Array(tree.legend.length + 1)
    this.levelInks = Array.from({ length: depth + 1 }, (_, level) => inkOf(levelRgb(level, depth)))
    this.kindInks = Object.fromEntries(LEAF_KINDS.map((kind) => [kind, inkOf(parseColor(leafKindColor(kind)))]))
    this.cell = cellSize(tree.grid)
    this.edgeInk = EDGE_INKS[tile.theme]
    this.reach = (EDGE_RADIUS * tile.size) / TILE_POINTS + 0.5
  }

  readonly leafInk: LeafInk = (number, level) => {
    const { tree } = this
    const leaf = ~number
    if (leafTag(leaf) === HOMOGENEOUS && leafIndex(leaf) === EMPTY) return 0
    const { colorBy } = this.tile.style
    if (colorBy === 'kind') return this.kindInks[leafKind(tree, leaf)]
    if (colorBy === 'level') return this.levelInks[level]
    const index = leafIndex(leaf)
    return this.classInk(leafTag(leaf) < EDGES ? index : this.classifier.geometry.classOf(tree.covers[index]))
  }

  setScale(colAcross: number, rowAcross: number, colDown: number, rowDown: number): void {
    const { toPixels } = this
    const scale = 1 / ((colAcross * rowDown - colDown * rowAcross) * this.cell)
    toPixels[0] = rowDown * scale
    toPixels[1] = -rowAcross * scale
    toPixels[2] = colDown * scale
    toPixels[3] = -colAcross * scale
  }

  varies(leaf: Slot): boolean {
    return leafTag(leaf) >= EDGES
  }

  fillAt({ x: leafCol, y: leafRow, level, slot }: Omit<TreeCell, 'z'>, col: number, row: number): Ink {
    if (this.tile.style.colorBy !== 'class') return this.leafInk(~slot, level)
    const { classifier } = this
    const { lines } = classifier
    const side = 1 << level
    const x = lines.x(Math.min(Math.max(col, leafCol), leafCol + side))
    const y = lines.y(Math.min(Math.max(row, leafRow), leafRow + side))
    const cover = classifier.coverIn(slot, lines.x(leafCol), lines.y(leafRow), x, y)
    return this.classInk(classifier.geometry.classOf(cover))
  }

  overlay(slot: Slot, col: number, row: number, ink: Ink): Ink {
    if (this.tree.method === 'binary') return ink
    const coverage = slot >= 0 ? CROWD_COVERAGE : Math.min(this.reach - this.pixelsToEdges(slot, col, row), 1)
    return coverage > 0 ? inkOver(this.edgeInk, coverage, ink) : ink
  }

  private pixelsToEdges(leaf: Slot, col: number, row: number): number {
    const { edgeStarts, leafEdges, graph } = this.tree
    const { vertices, ends } = graph
    const { toPixels } = this
    const x = this.classifier.lines.x(col)
    const y = this.classifier.lines.y(row)
    let nearest = Infinity
    for (let i = edgeStarts[leafIndex(leaf)], end = edgeStarts[leafIndex(leaf) + 1]; i < end; i++) {
      const a = 2 * ends[2 * leafEdges[i]]
      const b = 2 * ends[2 * leafEdges[i] + 1]
      const startX = (vertices[a] - x) * toPixels[0] + (vertices[a + 1] - y) * toPixels[2]
      const startY = (vertices[a] - x) * toPixels[1] + (vertices[a + 1] - y) * toPixels[3]
      const dx = (vertices[b] - x) * toPixels[0] + (vertices[b + 1] - y) * toPixels[2] - startX
      const dy = (vertices[b] - x) * toPixels[1] + (vertices[b + 1] - y) * toPixels[3] - startY
      const along = Math.min(Math.max(-(startX * dx + startY * dy) / (dx * dx + dy * dy), 0), 1)
      const offX = startX + along * dx
      const offY = startY + along * dy
      if (offX * offX + offY * offY < nearest) nearest = offX * offX + offY * offY
    }
    return Math.sqrt(nearest)
  }

  private classInk(classNumber: number): Ink {
    if (classNumber === EMPTY) return 0
    const { palette } = this.tile.style
    return (this.classInks[classNumber] ||= inkOf(classRgb(palette, classNumber, this.tree.legend.length)))
  }
}
