import { expect, test } from 'vitest'
import { WGS84 } from '../../../shared/crs/crs'
import { placeRun } from '../../../shared/engine/particles/place-run'
import type { Bounds } from '../../../shared/grid/bounds'
import { createJob } from '../../../shared/jobs/job'

const extent: Bounds = [0, 20, 40, 60]

test("the lattice's corners and middle lie where the mercator formula puts them", async () => {
  const { lattice, side, origin, frame } = await placeRun({ extent, crs: WGS84, depth: 8 }, [5, 30, 9, 35], createJob())
  expect(frame.type).toBe('earth')
  for (const share of [0, 0.5, 1]) {
    const at = 2 * share * (side - 1) * (side + 1)
    const latitude = ((60 - 40 * share) * Math.PI) / 180
    expect(origin[0] + lattice[at]).toBeCloseTo(0.5 + (40 * share) / 360, 7)
    expect(origin[1] + lattice[at + 1]).toBeCloseTo(
      0.5 - Math.log(Math.tan(Math.PI / 4 + latitude / 2)) / (2 * Math.PI),
      7,
    )
  }
})

test('a run with no CRS lies in the middle of a plane', async () => {
  const { frame, box } = await placeRun({ extent, crs: null, depth: 8 }, extent, createJob())
  expect(frame.type).toBe('plane')
  expect(box.flat()).toEqual([0.4, 0.4, 0.6, 0.6])
})
