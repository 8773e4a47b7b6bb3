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
    for (let start = 0, end = 0, quote = -1; start < text.length; start = end) {
      end = text.indexOf('\n', start) + 1 || text.length
      if (text[start] !== '\n' && !this.inQuotes) this.rows++
      // V8 would move a search from above the loop into it, and so go through a text without quotes for each line.
      if (quote < start) quote = nextQuote(text, start)
      for (; quote < end; quote = nextQuote(text, quote + 1)) this.inQuotes = !this.inQuotes
    }
  }
}

function nextQuote(text: string, from: number): number {
  const at = text.indexOf('"', from)
  return at < 0 ? text.length : at
}
