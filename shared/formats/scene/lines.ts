import { DataError } from '../../jobs/errors'
import { LIMITS } from '../../jobs/limits'
import { excerpt, grouped } from '../../jobs/wording'
import { decoderFor, isUtf8, markedEncoding } from '../text/decode'
import { checkTextSize, isMostlyUtf8 } from '../text/detect'

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

const [TAB, LINE_FEED, RETURN, SPACE, HASH, BACKSLASH] = [9, 10, 13, 32, 35, 92]

const isBlank = (code: number): boolean => code === SPACE || code === TAB
const endsLine = (code: number): boolean => code === LINE_FEED || code === RETURN

/** The lines of a text file as words, with errors that say where they are. */
export class Lines {
  /** Of the current line, from 1. */
  number = 0
  words: string[] = []
  private readonly text: string
  private readonly ending = /\r\n?|\n|$/g
  private offset = 0

  constructor(
    bytes: Uint8Array,
    private readonly fileName: string,
  ) {
    checkTextSize(bytes, fileName)
    const text = decoderFor(markedEncoding(bytes) ?? (isUtf8(bytes) || isMostlyUtf8(bytes) ? 'utf-8' : 'windows-1252'))(
      bytes,
    )
    // DOS ended a file with this character.
    this.text = text.endsWith('\x1a') ? text.slice(0, -1) : text
  }

  /** Moves to the next line that has a word outside a # comment. A backslash at the end of a line continues it. */
  next(): boolean {
    this.words = []
    while (this.offset < this.text.length) {
      this.ending.lastIndex = this.offset
      const end = this.ending.exec(this.text)?.index ?? this.text.length
      const line = this.text
        .slice(this.offset, end)
        .replace(/(^|\s)#.*/, '')
        .trim()
      this.offset = this.ending.lastIndex
      this.number++
      const continues = line.endsWith('\\') && /^[vf]\s/.test(this.words.length ? `${this.words[0]} ` : line)
      const content = continues ? line.slice(0, -1).trim() : line
      if (content) for (const word of content.split(/\s+/, LIMITS.faceCorners + 2)) this.words.push(word)
      if (this.words.length > LIMITS.faceCorners + 1)
        this.fail(`a face may have ${grouped(LIMITS.faceCorners)} corners at most`)
      if (this.words.length > 0 && !continues) break
    }
    return this.words.length > 0
  }

  /**
   * How many lines have exactly this as their first word, and how many words follow it there. It is far quicker than
   * reading them, and misses what continues a line.
   */
  countStarting(keyword: string): { lines: number; words: number } {
    const { text } = this
    let lines = 0
    let words = 0
    for (let at = text.indexOf(keyword); at >= 0; at = text.indexOf(keyword, at)) {
      let start = at
      while (isBlank(text.charCodeAt(start - 1))) start--
      at += keyword.length
      if ((start > 0 && !endsLine(text.charCodeAt(start - 1))) || text.charCodeAt(at) > SPACE) continue
      lines++
      for (let wasBlank = true; at < text.length; at++) {
        const code = text.charCodeAt(at)
        if (endsLine(code) || code === HASH || code === BACKSLASH) break
        if (wasBlank && code > SPACE) words++
        wasBlank = code <= SPACE
      }
    }
    return { lines, words }
  }

  /** One of the three words after the first, as a number. A decimal comma is understood. */
  coordinate(axis: number): number {
    const word = this.words[axis + 1]
    if (word === undefined) this.fail(`a vertex needs x, y and z, and this has only ${this.words.length - 1} of them`)
    const text = word.replace(',', '.')
    const value = NUMBER.test(text) ? Number(text) : NaN
    return Number.isFinite(value) ? value : this.fail(`${quoted(word)} is not a finite number`)
  }

  fail(cause: string): never {
    throw new DataError(`${this.fileName}, line ${this.number}: ${cause}. Mend that line, or export the scene again.`)
  }
}

/** A word from the file, made fit for a message. */
export function quoted(word: string): string {
  return JSON.stringify(excerpt(word, 30))
}
