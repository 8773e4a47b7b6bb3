import type { SourceFile } from './format'

const PIECE_BYTES = 1 << 18
/** An archived file of up to this size is unpacked at once, which is quicker. */
const SMALL_BYTES = 1 << 22

/** A file's bytes in order, without holding them all where that can be helped. A piece may be written over by the next. */
export async function* piecesOfFile(file: SourceFile): AsyncGenerator<Uint8Array> {
  if (file.readAt) {
    const piece = new Uint8Array(Math.min(PIECE_BYTES, file.size ?? PIECE_BYTES))
    for (let at = 0, length = 0; (length = file.readAt(at, piece)) > 0; at += length) yield piece.subarray(0, length)
  } else if (file.stream && (file.size ?? 0) > SMALL_BYTES) yield* file.stream()
  else {
    const bytes = await file.read()
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield bytes.subarray(at, at + PIECE_BYTES)
  }
}

export async function sizeOfFile(file: SourceFile): Promise<number> {
  return file.size ?? (await file.read()).length
}

/** Its first piece. */
export async function startOfFile(file: SourceFile): Promise<Uint8Array> {
  for await (const piece of piecesOfFile(file)) return piece
  return new Uint8Array()
}
