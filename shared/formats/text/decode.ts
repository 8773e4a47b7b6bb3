import { UsageError } from '../../jobs/errors'
import { viewOf } from '../bytes'
import { UPPER_HALVES } from './code-pages'

export type Decoder = (bytes: Uint8Array) => string

const CODE_PAGES: ReadonlyMap<string, string> = new Map([
  ['866', 'ibm866'],
  ['874', 'windows-874'],
  ['932', 'shift_jis'],
  ['936', 'gbk'],
  ['949', 'euc-kr'],
  ['950', 'big5'],
  ['10000', 'macintosh'],
  ['10007', 'x-mac-cyrillic'],
  ['20866', 'koi8-r'],
  ['21866', 'koi8-u'],
  ['54936', 'gb18030'],
  ['65001', 'utf-8'],
])

/** The standard name for any usual spelling ("UTF8", "ANSI 1252", "88591", "Big-5"); null for one we cannot decode. */
export function encodingNamed(label: string): string | null {
  const plain = label.toLowerCase().replace(/[^a-z0-9]/g, '')
  const page = /^(?:ansi|oem|cp|ibm|dos|ms|win|windows)*(\d+)$/.exec(plain)?.[1] ?? ''
  if (UPPER_HALVES.has(`cp${page}`)) return `cp${page}`
  const isoPart = /^(?:iso)?(?:8859|2859)(\d+)$/.exec(plain)?.[1]
  const spellings = [CODE_PAGES.get(page), `windows-${page}`, `iso-8859-${isoPart}`, label.trim(), plain]
  for (const spelling of [...spellings, plain.replace(/^(euc|koi8|utf)/, '$1-'), plain.replace('shiftjis', 'sjis')]) {
    try {
      if (spelling) return new TextDecoder(spelling).encoding
    } catch {
      // TextDecoder has no other way to say that it does not know a name.
    }
  }
  return null
}

/** As `encodingNamed`, for a name that the user typed. */
export function requireEncoding(label: string): string {
  const name = encodingNamed(label)
  if (name) return name
  throw new UsageError(
    `"${label}" is not a known encoding. Use a name such as utf-8, windows-1252, cp850 or shift_jis.`,
  )
}

/** Takes a name from `encodingNamed`. */
export function decoderFor(encoding: string): Decoder {
  const upperHalf = UPPER_HALVES.get(encoding)
  if (upperHalf === undefined) {
    const decoder = new TextDecoder(encoding)
    return (bytes) => decoder.decode(bytes)
  }
  const utf16 = new TextDecoder('utf-16le')
  return (bytes) => {
    const units = new Uint16Array(bytes.length)
    for (let i = 0; i < bytes.length; i++) units[i] = bytes[i] < 128 ? bytes[i] : upperHalf.charCodeAt(bytes[i] - 128)
    return utf16.decode(units)
  }
}

/** With `mayBeCut`, the last character may be incomplete, as when text was cut to fit a field. */
export function isUtf8(bytes: Uint8Array, mayBeCut = false): boolean {
  const view = bytes.length > 256 ? viewOf(bytes) : null
  for (let i = 0; i < bytes.length;) {
    // Eight bytes of ASCII at a time.
    if (view)
      while (i + 8 < bytes.length && !((view.getInt32(i, true) | view.getInt32(i + 4, true)) & 0x80808080)) i += 8
    const lead = bytes[i++]
    if (lead < 0x80) continue
    if (lead < 0xc2 || lead > 0xf4) return false
    for (let more = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3; more > 0; more--) {
      if (i === bytes.length) return mayBeCut
      if ((bytes[i++] & 0xc0) !== 0x80) return false
    }
  }
  return true
}

/** The encoding that a byte-order mark, or the zero bytes of UTF-16 without one, give away. */
export function markedEncoding(bytes: Uint8Array): string | null {
  const [first, second, third] = bytes
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8'
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be'
  return null
}
