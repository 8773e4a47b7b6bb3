import { LIMITS } from '../../jobs/limits'

export interface TextRecord {
  cells: string[]
  /** The line on which it starts, counting from 1. */
  line: number
  /** A quote was opened and never closed, so it was taken as a plain character. */
  strayQuote: boolean
}

const QUOTE = '"'

/**
 * The records that are not blank, in a text that comes as pieces of whole lines. Lines must end in "\n". A space as the
 * separator stands for any run of spaces.
 */
export function* splitRecords(pieces: readonly string[], separator: string): Generator<TextRecord> {
  let text = ''
  let next = 0
  const separatorCode = separator.charCodeAt(0)
  const skipSpaces = (from: number): number => {
    while (text[from] === ' ') from++
    return from
  }
  const endsCell = (at: number): boolean => at >= text.length || text[at] === separator || text[at] === '\n'
  let line = 1
  for (let at = 0; ; line++) {
    while (at >= text.length) {
      if (next === pieces.length) return
      text = pieces[next++]
      at = 0
    }
    const record: TextRecord = { cells: [], line, strayQuote: false }
    do {
      let first = skipSpaces(at)
      let close = text[first] === QUOTE ? closingQuote(text, first) : -1
      // A quoted cell may run on into later pieces. Taking twice as many each time keeps the search linear.
      for (let more = 1; close < 0 && text[first] === QUOTE && next < pieces.length; more *= 2) {
        text = [text.slice(at), ...pieces.slice(next, next + more)].join('')
        next = Math.min(next + more, pieces.length)
        first -= at
        at = 0
        close = closingQuote(text, first)
      }
      if (separator === ' ') at = first
      const after = close < 0 || separator === ' ' ? close + 1 : skipSpaces(close + 1)
      if (close >= 0 && endsCell(after)) {
        const cell = text.slice(first + 1, close)
        for (let end = cell.indexOf('\n'); end >= 0; end = cell.indexOf('\n', end + 1)) line++
        add(record, cell.replaceAll('""', QUOTE))
        at = after
        continue
      }
      if (text[first] === QUOTE && (close < 0 || text.lastIndexOf('\n', close) > first)) record.strayQuote = true
      const start = at
      while (at < text.length && text.charCodeAt(at) !== separatorCode && text.charCodeAt(at) !== 10) at++
      if (separator !== ' ' || at > start) add(record, text.slice(start, at))
    } while (text[at++] === separator)
    if (record.cells.some((cell) => cell.trim() !== '')) yield record
  }
}

/** A record stops growing one cell past the limit, which is enough to refuse it by. */
function add({ cells }: TextRecord, cell: string): void {
  if (cells.length <= LIMITS.fields) cells.push(cell)
}

function closingQuote(text: string, open: number): number {
  let at = text.indexOf(QUOTE, open + 1)
  while (at >= 0 && text[at + 1] === QUOTE) at = text.indexOf(QUOTE, at + 2)
  return at
}
