import { decode } from 'fast-png'
import { expect, it } from 'vitest'
import { drawPng, drawSvg, layOut } from '../../../shared/formats/scene/draw-lines'
import { createJob } from '../../../shared/jobs/job'

/** An L: up the west side, and along the south. */
const PAGE = layOut(Float64Array.of(0, 0, 0, 5, 0, 0, 10, 0), 100)

it('draws lines north up in an SVG, and keeps the title as text', () => {
  const svg = new TextDecoder().decode(drawSvg(PAGE, '<b>'))
  expect(svg).toContain('width="100" height="52"')
  expect(svg).toContain('d="M2 50L2 2\nM2 50L98 50"')
  expect(svg).not.toContain('<b>')
})

it('inks as much of a PNG as the lines are long, and only beside them', async () => {
  const { data, width } = decode(await drawPng(PAGE, createJob()))
  const inked = Array.from(data, (grey, i) => ({ ink: 1 - grey / 255, col: i % width, row: Math.floor(i / width) }))
  expect(inked.filter(({ ink, col, row }) => ink > 0 && col > 2 && row < 49)).toEqual([])
  expect(inked.reduce((sum, { ink }) => sum + ink, 0) / (48 + 96)).toBeCloseTo(1, 1)
})
