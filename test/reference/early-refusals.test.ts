// Jobs of real size that only a count or a forecast can refuse within the caps. test/shared/foresee.test.ts has their accuracy.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { CAP, cappedAt, COMMAND, expectRefusal } from '../support/capped'
import { folderWith } from '../support/folder-with'
import { chequerboard } from '../support/oversized'
import { writeParcels } from '../support/parcels'
import { commandFor, PAST_LIMITS } from '../support/past-limits'
import { cannotRun } from '../support/reference'

const fileOf = (name: string, contents: Uint8Array | string) => path.join(folderWith({ [name]: contents }), name)

describe.skipIf(cannotRun('early refusals under a memory cap', 'prlimit'))('in 512 MiB and 15 s of CPU', () => {
  const chosen = /^(GeoJSON|FlatGeobuf), attributes|^CSV, rows|^PNG|^GeoTIFF in strips|^Scene/
  it.each(PAST_LIMITS.filter(({ what }) => chosen.test(what)))('$what: refused', async (limit) => {
    const file = path.join(folderWith(), `a.${limit.extension}`)
    await limit.write(file)
    onTestFinished(() => fs.rmSync(file))
    expectRefusal(limit.refusal, ...commandFor(limit, file))
  })

  it('outlines of 159 million vertices are refused, with that much memory beside the tree', () => {
    const file = fileOf('a.tif', chequerboard(5632))
    const { stderr } = cappedAt(2 * CAP, COMMAND, 'polygonize', file, '-o', `${file}.gpkg`, '--threads', 1, '--quiet')
    expect(stderr).toMatch(/over 130,000,000 vertices.* Depth 12 would fit/)
  })

  it('parcels at depth 26 are refused by the builds that follow their edges', () => {
    const file = writeParcels(folderWith({}), 60_000)
    const rest = [file, '--depth', 26, '-o', `${file}.lqt`]
    expectRefusal(/lowest level .* Depth 1\d would fit/, 'insert-polygons', ...rest)
    expectRefusal(/Binary tree .* Depth 1\d would fit/, 'decompose', '--method', 'binary', ...rest)
  })
})
