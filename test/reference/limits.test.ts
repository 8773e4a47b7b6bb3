import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { capped, COMMAND, expectRefusal } from '../support/capped'
import { scratchFolder } from '../support/files'
import { folderWith } from '../support/folder-with'
import { chequerboard, oversizedFiles } from '../support/oversized'
import { cannotRun } from '../support/reference'

const scratch = scratchFolder()
const [TOWNS, COUNTRIES] = ['towns', 'countries'].map((name) =>
  path.resolve(__dirname, `../../resources/samples/${name}.zip`),
)

describe.skipIf(cannotRun('the limits under a memory cap', 'prlimit'))('in 512 MiB and 15 s of CPU', async () => {
  it('the cap holds', () => {
    expect([100, 600].map((size) => capped('-e', `Buffer.alloc(${size} * 2 ** 20, 1)`).status === 0)).toEqual([
      true,
      false,
    ])
  })

  it('a cap on addresses, as cluster schedulers set, changes neither the result nor the exit code', () => {
    const convert = (cap: string, file: string) =>
      spawnSync(
        'prlimit',
        [cap, process.execPath, COMMAND, 'convert', file, '-o', scratch('as.lqt'), '--overwrite', '--json'],
        { encoding: 'utf8' },
      )
    const fourGibibytes = `--as=${2 ** 32}`
    expect(JSON.parse(convert(fourGibibytes, TOWNS).stdout)).toEqual(JSON.parse(convert('--core=0', TOWNS).stdout))
    expect(convert(fourGibibytes, scratch('absent.zip')).status).toBe(1)
  })

  it.each(await oversizedFiles())('%s is refused', (_, contents, message) => {
    const files = contents()
    const main = path.join(folderWith(files), Object.keys(files)[0])
    if (/obj$|stl$/.test(main)) expectRefusal(message, 'hidden-edges', main, '-o', `${main}.lqt`)
    else expectRefusal(message, ...(main.endsWith('gpx') ? ['particles', '--tracks'] : ['info']), main)
  })

  it('17 million patches are refused', () => {
    const file = path.join(folderWith({ 'a.tif': chequerboard(4096) }), 'a.tif')
    expectRefusal(/over 8,000,000 patches.* about 17,000,000.* depth 11/, 'patches', file, '-o', scratch('out.lqt'))
  })

  describe('a job that is too large', () => {
    const [towns, fine, world] = ['towns.lqt', 'fine.lqt', 'world.lqt'].map(scratch)
    beforeAll(() => {
      capped(COMMAND, 'convert', TOWNS, '-o', towns, '--depth', 10)
      capped(COMMAND, 'convert', COUNTRIES, '-o', fine, '--depth', 10, '--extent=0.3,45.1,0.307,45.107')
      capped(COMMAND, 'convert', COUNTRIES, '-o', world, '--depth', 10, '--field', 'name')
    })

    it.each<[string, (string | number)[], string, RegExp]>([
      ['convert', [COUNTRIES, '--depth', 26], 'lqt', /Depth 22 would fit/],
      ['convert', [TOWNS, '--depth', 21, '--include-empty'], 'shp', /2 GB holds/],
      ['convert', [TOWNS, '--cell-size', 0.1, '--extent=0,0,400000,400000'], 'tif', /up to depth 21/],
      ['compare', [COUNTRIES, '--depth', 26], 'html', /Binary tree .* Depth 21 would fit/],
      ['insert-polygons', [COUNTRIES, '--depth', 26], 'lqt', /Depth 1\d would fit/],
      ['transform', [towns, '--scale', 40_000, '--rotate', 30], 'lqt', /Divide the scale by \d+/],
      ['overlay', [fine, world, '--op', 'union'], 'lqt', /Coarsen the layer with the finer cells by/],
      ['hidden-edges', ['--sample', 'city', '--depth', 26], 'lqt', /Depth 1\d would fit/],
      ['hidden-edges', ['--sample', 'city', '--depth', 26, '--result', 'faces'], 'lqt', /Depth 1\d would fit/],
      ['particles', ['--count', 4_000_001], 'csv', /from 1 to 4000000/],
      ['particles', ['--count', 4e6, '--steps', 9, '--write', 'frames'], 'csv', /--every 10/],
    ])('is refused by %s (%#)', (command, words, extension, message) => {
      expectRefusal(message, command, ...words, '-o', scratch(`out.${extension}`))
    })
  })
})
