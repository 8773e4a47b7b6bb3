import type { MemoryFile } from '../formats/memory-output'
import { packError } from '../jobs/errors'
import type { Channel } from './protocol'

/** Copying this much to another process, or into the database, holds a thread for a few milliseconds. */
export const PIECE_BYTES = 1 << 20

/** Views of the bytes in order. There is always one, so that an empty file is not lost. */
export function piecesOf(bytes: Uint8Array): Uint8Array[] {
  const count = Math.max(Math.ceil(bytes.length / PIECE_BYTES), 1)
  return Array.from({ length: count }, (_, i) => bytes.subarray(i * PIECE_BYTES, (i + 1) * PIECE_BYTES))
}

/**
 * The pieces with their numbers, each in a buffer of its own size, since a view would take all of its buffer along in a
 * structured clone. The next piece overwrites it: fresh memory is slow to write.
 */
export function* piecesToClone(bytes: Uint8Array): Generator<[number, Uint8Array]> {
  let copy = new Uint8Array()
  for (const [i, piece] of piecesOf(bytes).entries()) {
    if (copy.length !== piece.length) copy = new Uint8Array(piece.length)
    copy.set(piece)
    yield [i, copy]
  }
}

type Message = Record<string, unknown>
type Piece = { type: 'piece'; name: string; length: number; at: number; bytes: Uint8Array }

/** Pieces go ahead of their message, and `part` says where in it the files belong. */
type Carrier = Piece | { type: 'after-pieces'; message: Message; part: string }

/**
 * A channel on which the large `files` of a request or reply travel a piece at a time, with a pause after each, so
 * that neither end stands still for the whole copy. Messages keep their order. Both ends must be wrapped.
 */
export function inPieces<Sent, Received>(
  line: Channel<object, unknown>,
  pause: () => Promise<void>,
): Channel<Sent, Received> {
  let backlog: Promise<void> | null = null

  async function send(message: Message, part: string | undefined): Promise<void> {
    if (part === undefined) return line.post(message)
    for (const { name, bytes } of filesIn(message[part])) {
      for (const [i, piece] of piecesToClone(bytes)) {
        line.post({ type: 'piece', name, length: bytes.length, at: i * PIECE_BYTES, bytes: piece })
        await pause()
      }
    }
    line.post({ type: 'after-pieces', message: withFiles(message, part, null), part })
  }

  return {
    post(sent) {
      const message = sent as Message
      const part = ['request', 'reply'].find((key) => sizeOf(filesIn(message[key])) > PIECE_BYTES)
      if (!backlog && part === undefined) return line.post(message)
      // The caller can no longer be thrown at, so the far end is told of a message that cannot be copied.
      const sending: Promise<void> = (backlog ?? Promise.resolve())
        .then(() => send(message, part))
        .catch((error: unknown) => line.post({ type: 'error', call: message.call, error: packError(error) }))
        .finally(() => backlog === sending && (backlog = null))
      backlog = sending
    },

    listen(receive) {
      /** Null after a piece that did not fit, so that the message is refused as one without its files. */
      let files: MemoryFile[] | null = []
      line.listen((data) => {
        const carrier = data as Carrier | null
        if (carrier?.type === 'piece') {
          files &&= withPiece(files, carrier)
        } else if (carrier?.type === 'after-pieces') {
          const message = withFiles(Object(carrier.message), carrier.part, files)
          files = []
          receive(message as Received)
        } else {
          receive(data as Received)
        }
      })
    },
  }
}

function withPiece(files: MemoryFile[], { name, length, at, bytes }: Piece): MemoryFile[] | null {
  try {
    if (at === 0) files.push({ name, bytes: new Uint8Array(length) })
    files[files.length - 1].bytes.set(bytes, at)
    return files
  } catch {
    return null
  }
}

function filesIn(part: unknown): MemoryFile[] {
  const { files } = Object(part) as { files?: unknown }
  return Array.isArray(files) ? files : []
}

function sizeOf(files: MemoryFile[]): number {
  return files.reduce((sum, { bytes }) => sum + bytes.length, 0)
}

function withFiles(message: Message, part: string, files: MemoryFile[] | null): Message {
  return { ...message, [part]: { ...Object(message[part]), files } }
}
