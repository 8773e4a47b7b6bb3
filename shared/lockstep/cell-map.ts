/** Takes a place (x, y) on the new grid to (ux·x + uy·y + u0, vx·x + vy·y + v0) on the old, both in cells. */
export type CellMap = Record<'ux' | 'uy' | 'u0' | 'vx' | 'vy' | 'v0', number>

/** The box on the old grid around the centres of a new block's cells. Rounding is monotonic, so corners bound it. */
export function traceBlock(map: CellMap, col: number, row: number, level: number, box: Float64Array): void {
  const { ux, uy, u0, vx, vy, v0 } = map
  const left = col + 0.5
  const top = row + 0.5
  const right = left + (1 << level) - 1
  const bottom = top + (1 << level) - 1
  box[0] = Math.min(ux * left, ux * right) + Math.min(uy * top, uy * bottom) + u0
  box[1] = Math.min(vx * left, vx * right) + Math.min(vy * top, vy * bottom) + v0
  box[2] = Math.max(ux * left, ux * right) + Math.max(uy * top, uy * bottom) + u0
  box[3] = Math.max(vx * left, vx * right) + Math.max(vy * top, vy * bottom) + v0
}
