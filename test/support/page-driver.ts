import type { Locator, Page } from 'playwright-core'

/** What a user does within the page. It needs no test runner, so scripts use it too. */
export abstract class PageDriver {
  abstract readonly page: Page

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true })
  }

  get map(): Locator {
    return this.page.getByRole('region', { name: 'Map', exact: true })
  }

  async saveState(state: 'Saved' | 'Not saved') {
    await this.page.getByRole('banner').getByText(state, { exact: true }).waitFor()
  }

  async projectMenu(item: string) {
    await this.page.getByRole('button', { name: 'Project', exact: true }).click()
    await this.page.getByRole('menuitem', { name: item }).click()
  }

  layer(name: string): Locator {
    const layers = this.page.getByRole('list', { name: 'Layers' }).getByRole('listitem')
    return layers.filter({ has: this.page.getByText(name, { exact: true }) })
  }

  /** Drags files from the desktop onto the window. */
  async drop(files: string[]) {
    const devtools = await this.page.context().newCDPSession(this.page)
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await devtools.send('Input.dispatchDragEvent', {
        type,
        x: 500,
        y: 300,
        data: { items: [], files, dragOperationsMask: 1 },
      })
    }
    await devtools.detach()
  }

  /** Fills in a tool's form by its labels, and runs it. */
  async runTool(title: string, settings: Record<string, string | number>) {
    const form = this.page.getByRole('form', { name: title })
    for (const [label, value] of Object.entries(settings)) {
      const control = form.getByLabel(label, { exact: true })
      if (await control.evaluate((element) => element.tagName === 'SELECT'))
        await control.selectOption({ label: String(value) })
      else await control.fill(String(value))
    }
    await form.getByRole('button', { name: title, exact: true }).click()
  }

  async chooseTool(title: string) {
    await this.button(/^Tool:/).click()
    await this.page.getByRole('listbox', { name: 'Tools' }).getByRole('option', { name: title, exact: true }).click()
  }
}
