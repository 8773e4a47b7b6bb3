import type { Parts, Point } from '../../support/geometry'

// Every test is made cell by cell from the rules' definitions. With coordinates in halves or quarters it is exact.

function edgesOf(parts: Parts, closed: boolean): [Point, Point][] {
  return parts.flatMap((part) =>
    part.slice(0, closed ? undefined : -1).map((point, i): [Point, Point] => [point, part[(i + 1) % part.length]]),
  )
}

/** Even-odd, for the point a hair east of (x, y) and a finer hair south. */
export function contains(parts: Parts, x: number, y: number): boolean {
  let inside = false
  for (const edge of edgesOf(parts, true)) {
    const [[xLow, yLow], [xHigh, yHigh]] = edge[0][1] < edge[1][1] ? edge : [edge[1], edge[0]]
    if (yLow < y && y <= yHigh && (xHigh - xLow) * (y - yLow) <= (x - xLow) * (yHigh - yLow)) inside = !inside
  }
  return inside
}

/** Whether a segment meets the open unit cell whose bottom left is (x, y), by separating axes. */
function meetsCell([[x0, y0], [x1, y1]]: [Point, Point], x: number, y: number): boolean {
  if (Math.max(x0, x1) <= x || Math.min(x0, x1) >= x + 1) return false
  if (Math.max(y0, y1) <= y || Math.min(y0, y1) >= y + 1) return false
  const sides = [0, 1, 2, 3].map((q) => (x1 - x0) * (y + (q >> 1) - y0) - (y1 - y0) * (x + (q & 1) - x0))
  return Math.min(...sides) < 0 && Math.max(...sides) > 0
}

/** The edges cut at every vertex that lies on them, without the pieces that occur an even number of times. */
function realBoundary(parts: Parts): [Point, Point][] {
  const pieces = new Map<string, [Point, Point]>()
  for (const [[x0, y0], [x1, y1]] of edgesOf(parts, true)) {
    const stops = parts
      .flat()
      .filter(
        ([x, y]) => (x1 - x0) * (y - y0) === (y1 - y0) * (x - x0) && (x - x0) * (x - x1) + (y - y0) * (y - y1) <= 0,
      )
      .sort((a, b) => a[0] - b[0] || a[1] - b[1])
    for (let i = 1; i < stops.length; i++) {
      const key = JSON.stringify([stops[i - 1], stops[i]])
      if (!pieces.delete(key)) pieces.set(key, [stops[i - 1], stops[i]])
    }
  }
  return [...pieces.values()]
}

/** A test of whether a feature takes the unit cell whose bottom left is (x, y). */
export function coverageTest(parts: Parts, rule: string): (x: number, y: number) => boolean {
  if (rule === 'center') return (x, y) => contains(parts, x + 0.5, y + 0.5)
  const boundary = rule === 'line' ? edgesOf(parts, false) : realBoundary(parts)
  return (x, y) => {
    const crossed = boundary.some((edge) => meetsCell(edge, x, y))
    if (rule === 'line') return crossed
    return crossed ? rule === 'touched' : contains(parts, x + 0.5, y + 0.5)
  }
}
