import axe from 'axe-core'
import { expect, test } from 'vitest'
import { Driver } from '../../support/driver'
import { THEMES, Tour } from '../../support/tour'

test('every screen passes axe-core in both themes, and every setting is explained', { timeout: 600_000 }, async () => {
  const { page, errors } = await Driver.start()
  page.setDefaultTimeout(120_000)
  await page.setViewportSize({ width: 1280, height: 720 })
  await page.evaluate(axe.source)
  const faults: string[] = []
  await new Tour(page, async (screen) => {
    for (const [index, theme] of THEMES.toReversed().entries()) {
      // This switches the design tokens, and spares the maps a redrawing that axe-core could not see.
      await page.evaluate((theme) => document.documentElement.setAttribute('data-theme', theme), theme)
      // A theme changes nothing but colours.
      const options = index === 0 ? {} : { runOnly: ['color-contrast', 'link-in-text-block'] }
      const found = await page.evaluate(async (options) => {
        const { violations } = await (window as unknown as { axe: typeof axe }).axe.run({
          ...options,
          resultTypes: ['violations'],
        })
        return violations.flatMap(({ id, nodes }) =>
          nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`),
        )
      }, options)
      faults.push(...found.map((fault) => `${screen}, ${theme}: ${fault}`))
    }
    const bare = await page.locator('.setting:not(:has([aria-label=Explain])) > label').allInnerTexts()
    faults.push(...bare.map((label) => `${screen}: ${label} has no explanation`))
  }).walk()
  expect(faults).toEqual([])
  expect(errors).toEqual([])
})
