import { execFileSync } from 'node:child_process'
import type { Page } from 'playwright-core'
import { box, WGS84_PRJ, writeShapefile } from '../support/shapefile'
import { openWorkbench } from '../support/workbench'
import { median, printTable, scratch, type Suite } from './measure'

const COLUMNS = 40
const FRAMES = 240

function writeParcels(rows: number): string {
  const fields = Array.from({ length: COLUMNS }, (_, i) => ({ name: `F${i}`, type: i % 2 ? 'N' : 'C', width: 12 }))
  const features = Array.from({ length: rows }, (_, n) => {
    const [x, y] = [(n % 316) / 100, Math.floor(n / 316) / 100]
    const values = fields.map(({ type }, i) => (type === 'C' ? `lot ${(n * 7919 + i) % rows}` : (n * 31 + i) % 1000))
    return { rings: [box(x, y, x + 0.01, y + 0.01)], values }
  })
  return writeShapefile(scratch(''), { name: `parcels-${rows}`, prj: WGS84_PRJ, fields, features }, { zipped: true })
}

/** Scrolls by some pixels a frame, and gives each frame's milliseconds and the frames whose last row was blank. */
function scroll(page: Page, step: number) {
  return page.getByRole('grid').evaluate(
    async (grid, [pixels, frames]) => {
      const times: number[] = []
      let blank = 0
      for (let frame = 0, before = performance.now(); frame < frames; frame++) {
        grid.scrollTop = (frame * pixels) % (grid.scrollHeight - grid.clientHeight)
        await new Promise(requestAnimationFrame)
        times.push(performance.now() - before)
        before = performance.now()
        if (!grid.querySelector('[role=row]:last-child [role=gridcell]').textContent) blank++
      }
      return { times, blank }
    },
    [step, FRAMES],
  )
}

async function timeQuery(page: Page, act: () => Promise<void>): Promise<number> {
  const start = performance.now()
  await act()
  await page.locator('[aria-label=Rows][aria-busy=false]').waitFor()
  return performance.now() - start
}

export const suite: Suite = {
  title: `The attribute table, with ${COLUMNS} columns`,
  needs: [],
  async run() {
    execFileSync('npm', ['run', '--silent', 'build:app'], { stdio: 'ignore' })
    const files = [1000, 100_000].map((rows) => [rows, writeParcels(rows)] as const)
    const { page, close } = await openWorkbench()
    const results: Record<string, number>[] = []
    try {
      for (const [rows, file] of files) {
        const open = page.getByRole('banner').getByRole('button', { name: 'Open' })
        const [chooser] = await Promise.all([page.waitForEvent('filechooser'), open.click()])
        await chooser.setFiles(file)
        await page
          .getByRole('grid', { name: `parcels-${rows}` })
          .getByText('lot 0', { exact: true })
          .waitFor()
        await page.locator('.map-view[aria-busy=false]').waitFor()
        const { times, blank } = await scroll(page, 100)
        const filter = page.getByRole('textbox', { name: 'Filter' })
        await filter.fill("F1 < 500 AND F2 LIKE '%7%'")
        results.push({
          Rows: rows,
          'Median frame, ms': median(times),
          '95th percentile, ms': times.sort((a, b) => a - b)[Math.floor(0.95 * FRAMES)],
          [`Blank frames of ${FRAMES}`]: blank,
          'Sort text, ms': await timeQuery(page, () => page.getByRole('columnheader', { name: 'F0' }).click()),
          'Search, ms': await timeQuery(page, () => page.getByRole('textbox', { name: 'Search' }).fill('lot 1')),
          'Filter, ms': await timeQuery(page, () => filter.press('Enter')),
        })
      }
    } finally {
      await close()
    }
    printTable(results)
  },
}
