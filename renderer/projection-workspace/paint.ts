import { classRgb } from '../../shared/drawing/palette'
import type { Theme } from '../../shared/drawing/style'
import { EDGES, leafTag } from '../../shared/edge-trees/edge-tree'
import { BLOCK_SIZE, type SceneFrame, type ShadedBlocks } from '../../shared/engine/projection/messages'
import type { Folded } from '../../shared/lockstep/fold'
import { SPLIT } from '../../shared/lockstep/lanes'
import { replayLevel } from '../../shared/lockstep/replay'
import { EMPTY_LEAF, type Slot } from '../../shared/region/tree'
import { token } from '../theme/use-theme'

export interface Look {
  theme: Theme
  step: number
  showCells: boolean
  /** Which of the two trees. */
  pane: 'mx' | 'leeWoo'
}

/** CSS pixels: the outlines of smaller blocks would run together. */
const LEAST_OUTLINED = 2.5

/** More lines than this would blot out the shading, so they fade. */
const MOST_DISTINCT_LINES = 6000

/** Greys of a face turned from the lamp and towards it, and how much of its object's colour it takes. */
const SHADING = { light: { dim: 125, lit: 258, tint: 0.34 }, dark: { dim: 8, lit: 135, tint: 0.34 } }
const TINTS = 10

/** Draws in shares of the grid's side. The grid spans the canvas's width, with its middle at the canvas's. */
class Sheet {
  private readonly side: number
  private readonly pixel = devicePixelRatio

  constructor(private readonly context: CanvasRenderingContext2D) {
    const { width, height } = context.canvas
    this.side = width
    context.setTransform(1, 0, 0, 1, 0, Math.round((height - width) / 2))
    context.lineCap = 'round'
  }

  lines(ends: Float32Array, colour: string, width: number, opacity = 1): void {
    const { context, side } = this
    Object.assign(context, { strokeStyle: token(colour), lineWidth: width * this.pixel, globalAlpha: opacity })
    // Smoothing one huge path costs far more than many short ones.
    for (let at = 0; at < ends.length;) {
      context.beginPath()
      for (const end = Math.min(at + 256, ends.length); at < end; at += 4) {
        context.moveTo(ends[at] * side, ends[at + 1] * side)
        context.lineTo(ends[at + 2] * side, ends[at + 3] * side)
      }
      context.stroke()
    }
  }

  ink(colour: string, opacity = 1): void {
    Object.assign(this.context, { fillStyle: token(colour), globalAlpha: opacity })
  }

  block(x: number, y: number, size: number): void {
    const [left, top] = [this.snap(x), this.snap(y)]
    this.context.fillRect(left, top, this.snap(x + size) - left || 1, this.snap(y + size) - top || 1)
  }

  /** The two lines that part a block's children. */
  cross(x: number, y: number, size: number): void {
    if (!this.canOutline(size / 2)) return
    const [left, top] = [this.snap(x), this.snap(y)]
    this.context.fillRect(this.snap(x + size / 2), top, 1, this.snap(y + size) - top)
    this.context.fillRect(left, this.snap(y + size / 2), this.snap(x + size) - left, 1)
  }

  border(): void {
    Object.assign(this.context, { strokeStyle: token('--line-strong'), lineWidth: 1, globalAlpha: 1 })
    this.context.strokeRect(0.5, 0.5, this.side - 1, this.side - 1)
  }

  image(picture: ImageData): void {
    const canvas = new OffscreenCanvas(picture.width, picture.height)
    canvas.getContext('2d', { willReadFrequently: true })?.putImageData(picture, 0, 0)
    this.context.drawImage(canvas, 0, 0, this.side, this.side)
  }

  private canOutline(size: number): boolean {
    return size * this.side >= LEAST_OUTLINED * this.pixel
  }

  private snap(share: number): number {
    return Math.round(share * this.side)
  }
}

export function paintFrame(context: CanvasRenderingContext2D, frame: SceneFrame, look: Look): void {
  const sheet = new Sheet(context)
  const { stage, visible, shaded, projected, trees } = frame
  if (shaded) {
    sheet.image(shadedPicture(shaded, look.theme))
    sheet.lines(visible, '--ink', 0.7, 0.7 * Math.min((4 * MOST_DISTINCT_LINES) / visible.length, 1))
  } else if (projected) sheet.lines(projected, '--ink', 0.6, 0.6)
  else if (trees) paintTree(sheet, frame, trees[look.pane], look.pane)
  else if (stage === 'subdivision') paintSubdivision(sheet, frame, look.step)
  else if (look.showCells) {
    sheet.ink('--ink')
    eachNode(frame, frame.steps.length - 1, (x, y, size, verdict) => verdict !== EMPTY_LEAF && sheet.block(x, y, size))
  } else sheet.lines(visible, '--ink', 1)
}

function shadedPicture({ depth, blocks }: ShadedBlocks, theme: Theme): ImageData {
  const { dim, lit, tint } = SHADING[theme]
  const colours = new Uint8ClampedArray(4 * 256 * (TINTS + 1))
  for (let look = 0; look <= TINTS; look++) {
    const hue = look === 0 ? [168, 176, 188] : classRgb('categories', look, TINTS)
    for (let shade = 0; shade < 256; shade++) {
      const grey = dim + ((lit - dim) * shade) / 255
      colours.set([...hue.map((part) => grey * (1 - tint + (tint * part) / 200)), 255], 4 * (256 * look + shade))
    }
  }
  const inks = new Uint32Array(colours.buffer)
  const picture = new ImageData(1 << depth, 1 << depth)
  const pixels = new Uint32Array(picture.data.buffer)
  for (let at = 0; at < blocks.length; at += BLOCK_SIZE) {
    const side = 1 << blocks[at + 2]
    // The first object is often the ground, or the whole model, so it stays grey.
    const look = blocks[at + 3] && 1 + (blocks[at + 3] % TINTS)
    const ink = inks[256 * look + blocks[at + 4]]
    for (let row = blocks[at + 1]; row < blocks[at + 1] + side; row++) {
      for (let col = blocks[at]; col < blocks[at] + side; col++) pixels[(row << depth) + col] = ink
    }
  }
  return picture
}

function eachNode(
  { steps, depth }: SceneFrame,
  step: number,
  visit: (x: number, y: number, size: number, verdict: number) => unknown,
): void {
  const { cols, rows, verdicts } = replayLevel(steps, depth, step)
  verdicts.forEach((verdict, node) => visit(cols[node] / 2 ** depth, rows[node] / 2 ** depth, 2 ** -step, verdict))
}

/** The nodes of one step that still have lanes, over the leaves that earlier steps left behind. */
function paintSubdivision(sheet: Sheet, frame: SceneFrame, step: number): void {
  const isLast = step === frame.depth
  sheet.ink('--accent', isLast ? 1 : 0.14 + 0.5 * (step / frame.depth) ** 4)
  eachNode(frame, step, (x, y, size, verdict) => verdict !== EMPTY_LEAF && sheet.block(x, y, size))
  sheet.ink('--accent', 0.55)
  for (let earlier = 0; earlier < step; earlier++) {
    eachNode(frame, earlier, (x, y, size, verdict) => verdict === SPLIT && sheet.cross(x, y, size))
  }
  if (!isLast) sheet.lines(frame.visible, '--ink', 0.7, 0.75)
}

function paintTree(sheet: Sheet, frame: SceneFrame, tree: Folded | undefined, pane: Look['pane']): void {
  const walk = (visit: (slot: Slot, x: number, y: number, size: number) => unknown): void => {
    const descend = (slot: Slot, x: number, y: number, size: number): void => {
      visit(slot, x, y, size)
      const half = size / 2
      for (let q = 0; q < 4 && tree && slot >= 0; q++)
        descend(tree.children[4 * slot + q], x + (q & 1) * half, y + (q >> 1) * half, half)
    }
    if (tree) descend(tree.root, 0, 0, 1)
  }
  sheet.border()
  if (pane === 'leeWoo') {
    sheet.ink('--accent', 0.16)
    walk((slot, x, y, size) => slot < 0 && size > 2 ** -10 && leafTag(slot) >= EDGES && sheet.block(x, y, size))
  }
  sheet.ink('--accent', 0.4)
  walk((slot, x, y, size) => slot >= 0 && sheet.cross(x, y, size))
  if (pane === 'leeWoo') return sheet.lines(frame.visible, '--ink', 0.7)
  sheet.ink('--ink', 0.7)
  walk((slot, x, y, size) => slot < EMPTY_LEAF && sheet.block(x, y, size))
}
