import { DataError } from '../../jobs/errors'
import { LIMITS } from '../../jobs/limits'
import { counted, grouped } from '../../jobs/wording'

export const SPLIT_IT = 'Split it, or save it as a GeoPackage.'

export class TooManyRows extends DataError {}

/** The most rows that a table of this width may have, and the words after "FILE has" for one with more. */
export function rowLimit(columns: number): { mostRows: number; excess: string } {
  const mostRows = Math.min(LIMITS.csvRows, Math.floor(LIMITS.csvCells / columns))
  return { mostRows, excess: `over ${grouped(mostRows)} rows of ${counted(columns, 'column')}, the limit. ${SPLIT_IT}` }
}

/** Counts the lines that are not empty and do not start inside quotes, which is far quicker than splitting them. */
export class RowCounter {
  rows = 0
  private inQuotes = false

  /** Takes whole lines. */
  add(text: string): void {
    let quote = text.indexOf('"')
    for (let start = 0, end = 0; start < text.length; start = end) {
      end = text.indexOf('\n', start) + 1 || text.length
      if (text[start] !== '\n' && !this.inQuotes) this.rows++
      for (; quote >= 0 && quote < end; quote = text.indexOf('"', quote + 1)) this.inQuotes = !this.inQuotes
    }
  }
}
