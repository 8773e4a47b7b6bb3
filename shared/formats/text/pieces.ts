import { ITEMS_AT_ONCE } from '../../jobs/in-runs'
import { decoderFor } from './decode'

/**
 * A text in pieces that each take milliseconds to decode. Each but the last ends with `ending`, a mark below "@", which
 * no encoding that extends ASCII uses inside another character.
 */
export function* textPieces(
  bytes: Uint8Array,
  encoding: string,
  ending: '\n' | '>',
): Generator<{ text: string; fraction: number }> {
  const decode = decoderFor(encoding)
  const mayBeCut = !/^(utf-16|iso-2022)/.test(encoding)
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = (mayBeCut && bytes.indexOf(ending.charCodeAt(0), start + ITEMS_AT_ONCE) + 1) || bytes.length
    yield { text: decode(bytes.subarray(start, end)), fraction: start / bytes.length }
  }
}
