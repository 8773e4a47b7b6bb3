// A walk through every screen of the window, for the screenshots and the accessibility check.
import path from 'node:path'
import type { Page } from 'playwright-core'
import { PROJECT_ROOT } from './browser'
import { PageDriver } from './page-driver'

const sample = (name: string) => path.join(PROJECT_ROOT, 'resources/samples', name)

export const THEMES = ['light', 'dark'] as const

export class Tour extends PageDriver {
  /** `page` shows a first start. `visit` is called at each screen, and must leave it as it found it. */
  constructor(
    readonly page: Page,
    private readonly visit: (screen: string, tour: Tour) => Promise<void>,
  ) {
    super()
  }

  async walk() {
    await this.firstStart()
    await this.projection()
    await this.particles()
    await this.newProject()
    await this.analysis()
    await this.queries()
    await this.compare()
  }

  /** Waits until the maps have their tiles and every answer is in. */
  async settle() {
    await this.page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    )
    await this.page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' })
  }

  private async show(screen: string) {
    await this.settle()
    await this.visit(screen, this)
  }

  /** Opens a dialog or a menu, and closes it again. */
  private async peek(screen: string, opener: string | RegExp) {
    const popup = this.page.locator('[role=dialog], [role=menu]')
    await this.button(opener).first().click()
    await popup.waitFor()
    await this.show(screen)
    // The first Escape may only close a tooltip.
    while (await popup.count()) await this.page.keyboard.press('Escape')
  }

  private choose(role: 'tab' | 'radio', name: string) {
    return this.page.getByRole(role, { name, exact: true }).click()
  }

  private async firstStart() {
    await this.layer('countries by name').waitFor()
    await this.show('map')
    await this.peek('palette', 'Find a command…')
    await this.peek('shortcuts', 'Keyboard shortcuts')
    await this.peek('tool-list', /^Tool:/)
    await this.peek('export', 'Export…')
    await this.peek('map-picture', 'Export the map view…')
    await this.peek('report', 'Report')
    await this.peek('basemap', /^Basemap/)
  }

  private async projection() {
    await this.button('Projection').click()
    await this.page.getByRole('cell', { name: 'Ground' }).waitFor()
    await this.show('projection')
    for (const [stage, caption] of [
      ['Projected edges', 'hidden or not'],
      ['Subdivision', 'live lanes,'],
      ['Visible edges', 'in place of the segments'],
      ['Two trees', 'segments exactly'],
    ]) {
      await this.choose('radio', stage)
      await this.page.getByText(caption).waitFor()
      await this.show(`projection-${stage.toLowerCase().replace(' ', '-')}`)
    }
  }

  private async particles() {
    const play = async (preset: string, count: string, step: number) => {
      await this.button(preset).click()
      await this.page.getByText(`of ${count}`).waitFor()
      await this.page.getByRole('slider', { name: 'Step' }).fill(String(step))
      await this.page.getByText(`Tree at step ${step}:`).waitFor()
    }
    await this.button('Particles').click()
    await play('Two galaxies', '5,000', 120)
    await this.show('particles')
    await play('Crowd', '3,000', 40)
    await this.show('particles-crowd')
    await this.choose('tab', 'Export')
    await play('Tracks', '2,400', 120)
    await this.show('particles-tracks')
    await play('3D cloud', '2,500', 60)
    await this.choose('tab', 'Race')
    await this.button('Race the four methods').click()
    await this.page.getByRole('table', { name: 'Race results' }).waitFor()
    await this.show('particles-race')
  }

  private async newProject() {
    await this.projectMenu('New project…')
    await this.page.getByLabel('Name', { exact: true }).fill('Wetlands')
    await this.show('new-project')
    await this.button('Create').click()
    await this.button('Choose files…').waitFor()
    await this.show('empty')
    await this.peek('project-menu', 'Project')
  }

  private async analysis() {
    await this.drop([sample('towns.zip')])
    await this.page.getByRole('grid').getByText('Ashby').click()
    await this.show('table')
    await this.page.keyboard.press('Escape')
    await this.choose('tab', 'Details')
    await this.show('details')
    await this.peek('reading-options', 'Reading options…')
    await this.choose('tab', 'Tools')
    await this.runTool('Rasterize', { Field: 'name', 'Cell size': 20 })
    await this.layer('towns by name').waitFor()
    await this.chooseTool('Class statistics')
    await this.runTool('Class statistics', {})
    await this.page.getByRole('columnheader', { name: 'cells' }).waitFor()
    await this.show('statistics')
    await this.peek('chart', 'Chart')
    await this.peek('history', 'History')
    await this.button(/^Undo/).click()
  }

  private async queries() {
    const { x, y, width, height } = await this.map.boundingBox()
    const at = (right: number, down: number) => [x + width / 2 + right, y + height / 2 + down] as const
    const found = (name: string) => this.page.getByRole('table', { name }).waitFor()
    await this.chooseTool('Least-cost path')
    await this.button('Path and neighbours').click()
    await this.page.mouse.click(...at(0, 0))
    await found('Neighbours')
    await this.show('neighbours')
    await this.button('Contents of a box').click()
    await this.page.mouse.click(...at(-90, -60))
    await this.page.mouse.click(...at(40, 50))
    await found('Contents')
    await this.show('box')
    await this.button('Transect along a line').click()
    await this.page.mouse.click(...at(-120, 20))
    await this.page.mouse.dblclick(...at(120, -60))
    await found('Stretches')
    await this.show('transect')
  }

  private async compare() {
    await this.button('Compare').click()
    await this.page.getByRole('row', { name: /^Nodes/ }).waitFor()
    await this.show('compare')
    await this.page.getByLabel('Shape', { exact: true }).selectOption('drawn')
    await this.page.getByRole('listbox', { name: 'Vertices' }).first().waitFor()
    await this.show('compare-drawn')
    await this.choose('radio', 'Paper’s figures')
    await this.page.getByText('Figure 12').first().waitFor()
    await this.show('compare-figures')
  }
}
