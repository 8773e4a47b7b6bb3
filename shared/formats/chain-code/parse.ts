import type { Bounds } from '../../grid/bounds'
import { MAX_DEPTH } from '../../grid/grid'
import { DataError } from '../../jobs/errors'
import { LIMITS } from '../../jobs/limits'
import { excerpt, grouped } from '../../jobs/wording'
import type { Value } from '../../vector/attribute-table'
import { CHAIN_CODE_VERSION, COL_STEPS, ROW_STEPS } from './directions'

export interface ChainRegion {
  value: Value
  /** For each chain, the column and row of its start and of each cell where it turns, interleaved. */
  chains: number[][]
}

export interface ChainFile {
  depth: number
  extent?: Bounds
  crs?: string
  field?: string
  regions: ChainRegion[]
}

type Fail = (cause: string) => never

/** The format is specified in docs/formats/chain-code.md. */
export function parseChainCodes(text: string, fileName: string): ChainFile {
  const lines = text
    .split(/\r\n|\r|\n/)
    .map((line, index) => ({ content: line.trim(), number: index + 1 }))
    .filter(({ content }) => content !== '' && !content.startsWith('#'))
  if (lines.length === 0) throw new DataError(`${fileName} is empty.`)
  const version = /^chaincode\s+(\d+)$/i.exec(lines[0].content)?.[1]
  if (!version) throw new DataError(`${fileName} is not a chain code: its first line must be "chaincode 1".`)
  if (Number(version) > CHAIN_CODE_VERSION) {
    throw new DataError(
      `${fileName} has format version ${excerpt(version)}, and this Quadrille reads up to ${CHAIN_CODE_VERSION}. Update Quadrille.`,
    )
  }

  const file: Partial<ChainFile> = {}
  const regions: ChainRegion[] = []
  for (const { content, number } of lines.slice(1)) {
    const fail: Fail = (cause) => {
      throw new DataError(`${fileName}, line ${number}: ${cause}.`)
    }
    const keyword = content.split(/\s/, 1)[0].toLowerCase()
    const rest = content.slice(keyword.length).trim()
    if (keyword in file) fail(`"${keyword}" is given twice`)
    if (keyword === 'depth') file.depth = parseDepth(rest, fail)
    else if (keyword === 'extent') file.extent = parseExtent(rest, fail)
    else if (keyword === 'crs' || keyword === 'field') file[keyword] = String(parseValue(rest, fail))
    else if (keyword === 'value') regions.push({ value: parseValue(rest, fail), chains: [] })
    else if (keyword === '4' || keyword === '8') {
      if (regions.length === 0) regions.push({ value: 1, chains: [] })
      const depth = file.depth ?? fail('a "depth" line must come before the first chain')
      regions[regions.length - 1].chains.push(parseChain(rest, Number(keyword), depth, fail))
    } else fail(`a line starts with depth, extent, crs, field, value, 4 or 8, not "${keyword.slice(0, 20)}"`)
  }
  if (file.depth === undefined) throw new DataError(`${fileName} has no "depth" line.`)
  return { ...file, depth: file.depth, regions }
}

function parseDepth(text: string, fail: Fail): number {
  const valid = /^\d+$/.test(text) && Number(text) <= MAX_DEPTH
  return valid ? Number(text) : fail(`the depth must be a whole number from 0 to ${MAX_DEPTH}, not "${excerpt(text)}"`)
}

function parseExtent(text: string, fail: Fail): Bounds {
  const edges = text.split(/[\s,]+/).map(Number)
  const valid = edges.length === 4 && edges.every(Number.isFinite) && edges[0] < edges[2] && edges[1] < edges[3]
  return valid
    ? (edges as Bounds)
    : fail(`the extent must be four numbers, west south east north, not "${excerpt(text)}"`)
}

/** A JSON number, string, boolean or null; anything else is text as it stands. */
function parseValue(text: string, fail: Fail): Value {
  if (text === '') fail('the keyword needs something after it')
  try {
    const value: unknown = JSON.parse(text)
    const plain = value === null || (typeof value !== 'object' && value !== Infinity && value !== -Infinity)
    return plain ? (value as Value) : text
  } catch {
    return text.startsWith('"') ? fail('the quoted text is not a valid JSON string') : text
  }
}

function parseChain(text: string, connectivity: number, depth: number, fail: Fail): number[] {
  const start =
    /^(\d+)\s+(\d+)(?:\s+|$)/.exec(text) ?? fail('a chain needs its starting column and row, then its codes')
  const codes = text.slice(start[0].length).replace(/\s+/g, '')
  const side = 2 ** depth
  let col = Number(start[1])
  let row = Number(start[2])
  const corners = [col, row]
  for (let step = 0; ; step++) {
    if (col < 0 || row < 0 || col >= side || row >= side) {
      fail(`after ${step} steps the chain is at column ${col}, row ${row}, outside the grid of ${side} cells a side`)
    }
    if (codes[step] !== codes[step - 1] || step === codes.length) corners.push(col, row)
    if (step === codes.length) break
    if (corners.length > 2 * LIMITS.featureVertices)
      fail(`a chain may turn ${grouped(LIMITS.featureVertices)} times at most`)
    const code = codes.charCodeAt(step) - 48
    if (code < 0 || code >= connectivity)
      fail(`step ${step + 1} is "${codes[step]}", but codes run from 0 to ${connectivity - 1}`)
    col += COL_STEPS[(code * 8) / connectivity]
    row += ROW_STEPS[(code * 8) / connectivity]
  }
  if (col !== corners[0] || row !== corners[1]) {
    fail(`the chain starts at column ${corners[0]}, row ${corners[1]} but ends at column ${col}, row ${row}`)
  }
  return corners
}
