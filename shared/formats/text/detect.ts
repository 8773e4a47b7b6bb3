import { decoderFor, encodingNamed, isUtf8, markedEncoding, requireEncoding } from './decode'

const SAMPLE_BYTES = 1 << 16

/** A whole text file, in the encoding that the user chose or else in the one that it seems to have. */
export async function decodeText(bytes: Uint8Array, chosen?: string): Promise<string> {
  if (chosen !== undefined) return decoderFor(requireEncoding(chosen))(bytes)
  return decoderFor(markedEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : await guessLegacyEncoding(bytes)))(bytes)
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
