import { DataError } from '../../jobs/errors'
import { ITEMS_AT_ONCE } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import { inBytes, LIMITS } from '../../jobs/limits'
import type { TextEncoding } from '../../vector/layer'
import { joinBytes } from '../bytes'
import type { ReadRequest } from '../format'
import { decoderFor, encodingNamed, isUtf8, markedEncoding, requireEncoding } from './decode'

export type TextRequest = Pick<ReadRequest, 'file' | 'options' | 'job'>

const SAMPLE_BYTES = 1 << 16
const PHRASE_ENDS = new Set(new TextEncoder().encode('",;<>\t\r\n'))

/** A whole text file, in the encoding that the user chose or else in the one that it seems to have. */
export async function decodeText(bytes: Uint8Array, fileName: string, chosen?: string): Promise<string> {
  checkTextSize(bytes, fileName)
  return decoderFor((await encodingOf(bytes, chosen)).name)(bytes)
}

async function encodingOf(bytes: Uint8Array, chosen?: string, job?: Job): Promise<{ name: string; guessed: boolean }> {
  const known =
    chosen === undefined
      ? (markedEncoding(bytes) ?? ((await isAllUtf8(bytes, job)) && 'utf-8'))
      : requireEncoding(chosen)
  if (known) return { name: known, guessed: false }
  return { name: isMostlyUtf8(bytes) ? 'utf-8' : await guessLegacyEncoding(nonAsciiPhrases(bytes)), guessed: true }
}

/** As `isUtf8`, with checkpoints. */
export async function isAllUtf8(bytes: Uint8Array, job?: Job): Promise<boolean> {
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    await job?.checkpoint('Reading', 0)
    end = start + ITEMS_AT_ONCE
    for (let more = 0; more < 3 && (bytes[end] & 0xc0) === 0x80; more++) end++
    if (!isUtf8(bytes.subarray(start, end))) return false
  }
  return true
}

/** One stray byte must not garble all the rest of a file in UTF-8. */
export function isMostlyUtf8(bytes: Uint8Array): boolean {
  const asUtf8 = decoderFor('utf-8')(nonAsciiPhrases(bytes))
  const count = (pattern: RegExp): number => asUtf8.match(pattern)?.length ?? 0
  return count(/[\u0080-\ufffc]/g) >= 2 * count(/\ufffd/g)
}

/** The first few cells, strings or elements that are not plain ASCII. The markup around them would mislead a guess. */
function nonAsciiPhrases(bytes: Uint8Array): Uint8Array {
  const phrases: Uint8Array[] = []
  for (let at = 0, total = 0; at < bytes.length && total < SAMPLE_BYTES; at++) {
    if (bytes[at] < 128) continue
    let start = at
    while (start > 0 && !PHRASE_ENDS.has(bytes[start - 1])) start--
    start = Math.max(start, at - 100)
    while (at < bytes.length && at - start < SAMPLE_BYTES && !PHRASE_ENDS.has(bytes[at])) at++
    phrases.push(bytes.subarray(start, at), Uint8Array.of(0x20))
    total += at - start
  }
  return joinBytes(phrases)
}

/** The encoding of a layer's text file, with a warning where it is a guess. */
export async function chooseTextEncoding(
  bytes: Uint8Array,
  { file, options, job }: TextRequest,
): Promise<TextEncoding> {
  const { name, guessed } = await encodingOf(bytes, options.encoding, job)
  if (options.encoding !== undefined) return { name, source: 'option' }
  if (guessed) {
    job.warn(`The text of ${file.name} was read as ${name}, which is a guess. If it looks wrong, set --encoding.`)
  }
  return { name, source: 'detected' }
}

export function wholeText(bytes: Uint8Array, encoding: string, fileName: string): string {
  checkTextSize(bytes, fileName)
  return decoderFor(encoding)(bytes)
}

export function checkTextSize(bytes: Uint8Array, fileName: string): void {
  if (bytes.length <= LIMITS.textBytes) return
  throw new DataError(
    `${fileName} has over ${inBytes(LIMITS.textBytes)} of text, the limit. Split it, or save it in a binary format.`,
  )
}

/** The likeliest encoding of text that is not UTF-8. */
export async function guessLegacyEncoding(bytes: Uint8Array): Promise<string> {
  const start = Math.max(bytes.findIndex((byte) => byte > 127) - 100, 0)
  const sample = bytes.subarray(start, start + SAMPLE_BYTES)
  if (looksWestern(sample)) return 'windows-1252'
  const { analyse } = await import('chardet')
  const ranked = analyse(sample).flatMap(({ name }) =>
    /^(UTF|ASCII|ISO-2022)/.test(name) ? [] : (encodingNamed(name) ?? []),
  )
  return ranked.find((name) => !decoderFor(name)(sample).slice(0, -1).includes('\ufffd')) ?? 'windows-1252'
}

/**
 * Statistics mislead on a few place names. Western text has accents in ones and twos among plain letters, and no
 * symbols inside its words, which is how Central European letters come out in windows-1252.
 */
function looksWestern(sample: Uint8Array): boolean {
  const text = decoderFor('windows-1252')(sample)
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0
  const odd = count(/[^ -~\s]{3,}|[a-z][\u0080-\u009f£¥¯³¹¼¾šžŠŽŸ]+[a-z]|[øìù]í/g)
  return odd * 20 < count(/[^ -~\s]+/g)
}
