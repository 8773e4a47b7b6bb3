import { Damage, isPastEnd } from '../damage'
import { checkCoordinateText, FeatureSize } from './feature-size'
import { parseWkb } from './parse-wkb'
import { checkNesting, SHAPE_TYPES, type Shape, type ShapeType } from './shape'

const TEXT_START = new RegExp(
  String.raw`^\s*(?:SRID=(\d+);\s*)?(?=(?:${SHAPE_TYPES.join('|')})\s*(?:Z?M?\s*)(?:\(|EMPTY))`,
  'i',
)
const HEX_START = /^(?:01[\da-f]{4}00[\da-f]0|00[\da-f]000[\da-f]{4})[\da-f]{32}/i
/** The type of a member that does not name its own, where that is not a line. */
const MEMBERS: Partial<Record<ShapeType, ShapeType>> = {
  MULTIPOINT: 'POINT',
  MULTIPOLYGON: 'POLYGON',
  MULTISURFACE: 'POLYGON',
  POLYHEDRALSURFACE: 'POLYGON',
  TIN: 'TRIANGLE',
}

export function looksLikeWkt(text: string): boolean {
  const start = text.slice(0, 100)
  return TEXT_START.test(start) || HEX_START.test(start)
}

/** Reads WKT, PostGIS's EWKT, or the hexadecimal WKB that a database dump has in their place. Null if it is none. */
export function parseWkt(text: string): { shape: Shape; srid?: number } | null {
  try {
    if (HEX_START.test(text)) {
      return /[^\da-f]/i.test(text) ? null : parseWkb(bytesOfHex(text))
    }
    const start = TEXT_START.exec(text.slice(0, 100))
    if (!start) return null
    checkCoordinateText(text)
    const tokens =
      text
        .slice(start[0].length)
        .toUpperCase()
        .match(/[(),]|[^\s(),]+/g) ?? []
    return { shape: parseTokens(tokens), srid: Number(start[1]) || undefined }
  } catch (error) {
    if (error instanceof Damage || isPastEnd(error)) return null
    throw error
  }
}

function bytesOfHex(text: string): Uint8Array {
  return new Uint8Array(text.length >> 1).map((_, at) => parseInt(text.slice(2 * at, 2 * at + 2), 16))
}

function parseTokens(tokens: string[]): Shape {
  const size = new FeatureSize()
  let at = 0
  const take = (token: string): boolean => tokens[at] === token && ++at > 0
  const check = (sound: boolean): void => {
    if (!sound) throw new Damage('a geometry is not valid WKT')
  }
  const atNumber = (): boolean => Number.isFinite(Number(tokens[at]))

  function readVertex(xy: number[]): number[] {
    const x = Number(tokens[at++])
    const y = Number(tokens[at++])
    check(Number.isFinite(x) && Number.isFinite(y))
    for (let extras = 0; tokens[at] !== ',' && tokens[at] !== ')'; extras++, at++) check(extras < 2 && atNumber())
    xy.push(x, y)
    return xy
  }

  function readShape(implied: ShapeType, nesting: number): Shape {
    checkNesting(nesting)
    size.addParts(1)
    const word = tokens[at] === '(' ? undefined : tokens[at]?.replace(/Z?M?$/, '')
    const named = word === undefined ? word : SHAPE_TYPES.find((name) => name === word)
    if (named) at += /^(Z|M|ZM)$/.test(tokens[at + 1]) ? 2 : 1
    const type = named ?? implied
    if (take('EMPTY')) return { type }
    if (type === 'POINT' && atNumber()) return { type, xy: readVertex([]) }
    check(take('('))
    const xy: number[] = []
    const parts: Shape[] = []
    do {
      if (type === 'POINT' || type === 'LINESTRING' || type === 'CIRCULARSTRING') readVertex(xy)
      else parts.push(readShape(MEMBERS[type] ?? 'LINESTRING', nesting + 1))
    } while (take(','))
    check(take(')'))
    return { type, xy, parts }
  }

  const shape = readShape('GEOMETRY', 0)
  check(at === tokens.length)
  return shape
}
