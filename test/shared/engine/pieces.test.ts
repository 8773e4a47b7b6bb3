import { setImmediate } from 'node:timers/promises'
import { serialize } from 'node:v8'
import { expect, test } from 'vitest'
import { inPieces, PIECE_BYTES } from '../../../shared/engine/pieces'

function connect() {
  const state = { received: [], sizes: [], deliver: (_message) => {} }
  const line = {
    post(message) {
      const copy = structuredClone(message)
      state.sizes.push(copy.bytes?.buffer.byteLength ?? serialize(copy).length)
      state.deliver(copy)
    },
    listen: (receive) => (state.deliver = receive),
  }
  const channel = inPieces(line, () => setImmediate())
  channel.listen((message) => state.received.push(message))
  return { channel, state }
}

const fileOf = (length) => ({ name: `${length}`, bytes: new Uint8Array(Buffer.alloc(length, 'seven b')) })

test.each(['request', 'reply'])(
  'the files of a %s arrive whole and in turn, in no message over a piece',
  async (part) => {
    const { channel, state } = connect()
    const files = [2 * PIECE_BYTES + 1, 0, PIECE_BYTES, 3].map(fileOf)
    const messages = [{ call: 0 }, { call: 1, [part]: { id: 'a', files } }, { call: 2 }, { call: 3, [part]: { files } }]
    for (const message of messages) channel.post(message)
    await expect.poll(() => state.received.map(({ call }) => call)).toEqual([0, 1, 2, 3])
    expect(state.received[1][part].id).toBe('a')
    for (const message of [state.received[1], state.received[3]]) {
      const differences = message[part].files.map(({ name, bytes }, i) => [name, Buffer.compare(bytes, files[i].bytes)])
      expect(differences).toEqual(files.map(({ name }) => [name, 0]))
    }
    expect(Math.max(...state.sizes)).toBe(PIECE_BYTES)
  },
)

test('a message whose pieces do not fit arrives without files, and the next is unharmed', async () => {
  const { channel, state } = connect()
  state.deliver({ type: 'piece', name: 'a', length: 1, at: 0, bytes: new Uint8Array(2) })
  state.deliver({ type: 'after-pieces', message: { call: 0, request: {} }, part: 'request' })
  channel.post({ call: 1, request: { files: [fileOf(PIECE_BYTES + 1)] } })
  await expect.poll(() => state.received.map(({ request }) => request.files?.length)).toEqual([undefined, 1])
})
