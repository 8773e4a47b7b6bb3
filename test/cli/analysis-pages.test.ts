import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { quadrille, reportOf } from '../support/command'
import { copyOfSamples } from '../support/samples'

function blocksOf(page: string, language: string) {
  const text = fs.readFileSync(path.join(__dirname, '../../docs', page), 'utf8')
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map((match) => match[1].trimEnd())
}

/** Runs a page's commands on a copy of the samples, and gives all that they printed. */
async function follow(page: string, at: (file: string) => string) {
  const lines = blocksOf(page, 'sh').flatMap((block) => block.split('\n'))
  expect(lines.length).toBeGreaterThan(1)
  let printed = ''
  for (const line of lines) {
    const [program, ...words] = line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''))
    const { code, out, errors } = await quadrille(
      ...words.map((word) => (/(\.[a-z]+|\/)$/.test(word) ? at(word) : word)),
    )
    expect([program, code], `${line}\n${errors}`).toEqual(['quadrille', 0])
    printed += out
  }
  return printed
}

test('the tutorial gives the figures that it shows', async () => {
  const at = copyOfSamples()
  const printed = await follow('tutorial.md', at)
  const [areas, shares] = blocksOf('tutorial.md', 'text')
  expect(printed).toContain(areas)
  expect(fs.readFileSync(at('shares.csv'), 'utf8').split('\n')).toEqual(expect.arrayContaining(shares.split('\n')))
  expect(await reportOf('info', at('wet-towns.gpkg'))).toMatchObject({ features: 9 })
})

test('the example of each analysis tool runs', async () => {
  const at = copyOfSamples()
  await follow('analysis.md', at)
  const cellsOf = async (file: string) =>
    (await reportOf('info', at(file))).classes.reduce((sum, { cells }) => sum + cells, 0)
  expect((await cellsOf('dry.lqt')) + (await cellsOf('wet.lqt'))).toBe(await cellsOf('towns.lqt'))
  expect(await cellsOf('kinds.lqt')).toBe(await cellsOf('wet.lqt'))
  expect(fs.readFileSync(at('kinds.csv'), 'utf8')).toMatch(/^a,bog,fen,marsh,\(empty\)\n/)
  expect(fs.readFileSync(at('areas.html'), 'utf8')).toMatch(/<svg[^]*The bounds are exact[^]*Holme/)
})

test('the recipe and the batches in the manual run', async () => {
  const at = copyOfSamples()
  await follow('recipes.md', at)
  expect(fs.readdirSync(at('maps'))).toEqual(['towns.tif', 'wetlands.tif'])
  fs.writeFileSync(at('near.json'), blocksOf('recipes.md', 'json')[0])
  expect(await reportOf('run', at('near.json'), '-o', at('near.lqt'))).toMatchObject({ cellSize: 20 })
})
