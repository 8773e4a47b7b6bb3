// Jobs of real size that only a forecast can refuse within the caps. test/shared/foresee.test.ts has their accuracy.
import path from 'node:path'
import zlib from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { CAP, cappedAt, COMMAND, expectRefusal } from '../support/capped'
import { folderWith } from '../support/folder-with'
import { tiff } from '../support/import-samples'
import { chequerboard } from '../support/oversized'
import { writeParcels } from '../support/parcels'
import { pngOfStream } from '../support/png-of-stream'
import { cannotRun } from '../support/reference'

const fileOf = (name: string, contents: Uint8Array | string) => path.join(folderWith({ [name]: contents }), name)

describe.skipIf(cannotRun('early refusals under a memory cap', 'prlimit'))('in 512 MiB and 15 s of CPU', () => {
  const [side, bandRows] = [24_576, 512]
  const bandOf = (row: (y: number) => Buffer) => Buffer.concat(Array.from({ length: bandRows }, (_, y) => row(y)))

  it('a PNG of 600 million blocks is refused', () => {
    const band = bandOf((y) => Buffer.alloc(1 + side, Buffer.of(1 + (y % 2), 2 - (y % 2))).fill(0, 0, 1))
    const piece = zlib.deflateRawSync(band, { finishFlush: zlib.constants.Z_FULL_FLUSH })
    const stream = [Buffer.of(0x78, 0x9c), ...Array<Buffer>(side / bandRows).fill(piece)]
    const file = fileOf('a.png', pngOfStream({ width: side, height: side }, stream))
    expectRefusal(/about 600,000,000 blocks.* 2 or more parts/, 'info', file)
  })

  it('so is a TIFF in strips of 12 million pixels', () => {
    const band = bandOf((y) => Buffer.alloc(side / 8, y % 2 ? 0x55 : 0xaa))
    const each = (value: number) => Array<number>(side / bandRows).fill(value)
    const strips = { 273: each(8), 278: [bandRows], 279: each(zlib.deflateSync(band).length) }
    const file = fileOf('a.tif', tiff([...band], { 256: [side], 257: [side], 258: [1], ...strips }))
    expectRefusal(/about 600,000,000 blocks.* 2 or more parts/, 'info', file)
  })

  it('a scene of 32 million cuts is refused', () => {
    const blades = Array.from({ length: 8000 }, (_, i) => {
      const [x, y] = [Math.cos, Math.sin].map((along) => along((Math.PI * i) / 8000))
      return `v ${x} ${y} 0\nv ${-x} ${-y} 0\nv 0 0 1\nf -3 -2 -1\n`
    })
    const file = fileOf('a.obj', blades.join(''))
    const message = /over 20,000,000 edges.* its first (5,[89]|6,[0-2])\d\d faces would fit/
    expectRefusal(message, 'hidden-edges', file, '-o', `${file}.lqt`)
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
