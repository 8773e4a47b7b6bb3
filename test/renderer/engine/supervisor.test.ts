import { expect, test } from 'vitest'
import { EngineStoppedError, EngineSupervisor } from '../../../renderer/engine/supervisor'
import { serveEngine } from '../../../shared/engine/server'
import { NO_THREADS } from '../../../shared/jobs/threads'
import { box, shapefile } from '../../support/shapefile'

const pause = () => new Promise<void>((resolve) => setImmediate(resolve))

/** Real engines in this process, with a way to kill the latest. */
function supervise() {
  const state = { started: 0, exits: 0, kill: () => {}, onPost: (_message): unknown => null }
  const engine = new EngineSupervisor(
    async (onExit) => {
      let toEngine, toWindow
      let alive = true
      const post = (message, receiver) => {
        state.onPost(message)
        setImmediate(() => alive && receiver(structuredClone(message)))
      }
      serveEngine({ post: (m) => post(m, toWindow), listen: (r) => (toEngine = r) }, { threads: NO_THREADS, pause })
      state.started++
      state.kill = () => {
        alive = false
        onExit('killed')
      }
      return { post: (m) => post(m, toEngine), listen: (r) => (toWindow = r) }
    },
    () => state.exits++,
  )
  return { engine, state }
}

const files = Object.entries(shapefile({ features: [{ rings: [box(0, 4, 4, 8)] }] })).map(([name, bytes]) => ({
  name,
  bytes,
}))
const input = { id: 'a', name: 'a', origin: { type: 'file', source: { id: 's', files }, options: {} } } as const
const settings = { depth: 3, extent: [0, 0, 8, 8] }
const tree = {
  id: 'b',
  name: 'b',
  origin: { type: 'operation', operation: 'convert', inputs: { input }, settings },
} as const
const northWest = { id: 'b', frame: { type: 'plane', extent: [0, 0, 8, 8] }, point: [0.1, 0.1], reach: 0 } as any

test('a death fails the running job, and a new engine makes a result again from its removed input', async () => {
  const { engine, state } = supervise()
  await engine.open(input.id, input.origin)
  await engine.run(tree)
  const running = engine.run({ ...tree, id: 'c' })
  engine.release(input.id)
  state.kill()
  await expect(running).rejects.toThrow(EngineStoppedError)
  expect(engine.holds('b')).toBe(false)

  // The question waits for the dataset.
  void engine.restore(tree)
  expect((await engine.call('inspect', northWest)).hit).toMatchObject({ morton: 0, level: 2, value: 1 })
  expect(state).toMatchObject({ started: 2, exits: 1 })
})

test('a released dataset is gone from the engine', async () => {
  const { engine } = supervise()
  await engine.restore(tree)
  engine.release('b')
  await expect.poll(() => engine.holds('b')).toBe(false)
  await expect(engine.call('inspect', northWest)).rejects.toThrow(/./)
})

test('a restoration that is cut short can be tried again', async () => {
  const { engine } = supervise()
  await expect(engine.restore(tree, { signal: AbortSignal.abort() })).rejects.toThrow(/cancelled/)
  await engine.restore(tree)
  expect((await engine.call('inspect', northWest)).hit).toMatchObject({ level: 2 })
})

test('a cancel that comes too late for the engine still cancels, and leaves no result behind', async () => {
  const { engine, state } = supervise()
  await engine.restore(input)
  const controller = new AbortController()
  state.onPost = ({ type }) => type === 'reply' && controller.abort()
  await expect(engine.run(tree, { signal: controller.signal })).rejects.toThrow(/cancelled/)
  await expect(engine.call('inspect', northWest)).rejects.toThrow(/No open dataset/)
})
