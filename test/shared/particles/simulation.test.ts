import { expect, test } from 'vitest'
import { captureFrame } from '../../../shared/particles/frame'
import { densityTreeOf } from '../../../shared/particles/frame-layers'
import { Simulation } from '../../../shared/particles/simulation'
import { UPDATE_METHODS } from '../../../shared/particles/methods'
import { LeafCursor } from '../../../shared/region/leaf-cursor'
import { freshLeaves } from './fresh-build'

test.each(UPDATE_METHODS)('with %s a frame is the same however it is reached', (method) => {
  const settings = { motion: 'flock', count: 30, bucket: 3, speed: 0.7, method } as const
  const steps = [300, 0, 128, 127, 256, 1, 129, 64, 65, 65, 299]
  const played = new Simulation(settings)
  const frames = new Map()
  for (; played.currentStep <= 300; played.step()) {
    if (steps.includes(played.currentStep)) frames.set(played.currentStep, captureFrame(played))
  }
  // Room for four snapshots, so that they are thinned several times.
  const scrubbed = new Simulation(JSON.parse(JSON.stringify(played.settings)), { snapshotBytes: 5000 })
  for (const step of steps) {
    scrubbed.seek(step)
    expect(captureFrame(scrubbed)).toEqual(frames.get(step))
  }
})

test('the hash tells seeds and steps apart', () => {
  const hashes = [1, 2].flatMap((seed) => {
    const simulation = new Simulation({ count: 200, seed })
    return [0, 1].map((step) => (simulation.seek(step), simulation.treeHash()))
  })
  expect(new Set(hashes).size).toBe(4)
})

test.each([2, 3] as const)(
  'in %i dimensions a leaf has changed if it was not there with those particles',
  (dimensions) => {
    const simulation = new Simulation({ count: 200, dimensions, bucket: 2, speed: 0.3, walls: 'open' })
    const leaves = () => freshLeaves(simulation.particles.positions, { ...simulation.settings, skeleton: undefined })
    for (let step = 0; step < 5; step++) {
      const before = new Set(leaves().map((leaf) => JSON.stringify(leaf)))
      simulation.step()
      const now = leaves()
      expect(captureFrame(simulation).leaves).toEqual({
        boxes: Float32Array.from(now.flatMap(({ corner, side }) => [...corner, side])),
        counts: Uint32Array.from(now, ({ members }) => members.length),
        changed: Uint8Array.from(now, (leaf) => Number(!before.has(JSON.stringify(leaf)))),
        cutDepth: null,
      })
    }
  },
)

test('capped boxes still tile the space and count every particle', () => {
  const simulation = new Simulation({ count: 2000, start: 'gaussian' })
  simulation.step()
  const { boxes, counts, cutDepth } = captureFrame(simulation, { maxLeaves: 300 }).leaves!
  expect([counts.length <= 300, cutDepth]).toEqual([true, 4])
  expect(counts.reduce((a, b) => a + b)).toBe(2000)
  expect(boxes.reduce((area, value, i) => area + (i % 3 === 2 ? value * value : 0), 0)).toBe(1)
})

test.each([2, 3] as const)('in %i dimensions density times area gives back the count', (dimensions) => {
  const tree = densityTreeOf(new Simulation({ count: 500, dimensions, bucket: 8 }), 'density')
  let total = 0
  for (const leaf = new LeafCursor(tree); leaf.next();) {
    if (leaf.class > 0) total += Number(tree.legend[leaf.class - 1]) * 4 ** (leaf.level - tree.grid.depth)
  }
  expect(total).toBe(500)
})

test('settings that cannot run are refused, and no particles is not one of them', () => {
  expect(() => new Simulation({ bucket: 0 })).toThrow('bucket is 0. Use a whole number from 1 to 64.')
  expect(() => new Simulation({ speed: NaN })).toThrow('speed')
  expect(() => new Simulation({ motion: 'crowd', dimensions: 3 })).toThrow('2 dimensions')
  expect(() => new Simulation({ motion: 'tracks' })).toThrow('no tracks')
  for (const motion of ['straight', 'gravity', 'flock', 'crowd'] as const) {
    const simulation = new Simulation({ motion, count: 0 })
    simulation.step()
    expect(captureFrame(simulation).leaves?.counts).toEqual(Uint32Array.of(0))
  }
})
