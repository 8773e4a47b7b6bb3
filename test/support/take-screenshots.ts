// npm run screenshots -- [FOLDER] [SCREEN…]: pictures of every screen, or those named, in both themes and two sizes.
import path from 'node:path'
import { THEMES, Tour } from './tour'
import { openWorkbench } from './workbench'

const VIEWPORTS = [
  { width: 1280, height: 720 },
  { width: 1920, height: 1080 },
]

async function takeScreenshots([folder = 'out/screenshots', ...screens]: string[]) {
  for (const viewport of VIEWPORTS) {
    const { page, errors, close } = await openWorkbench({ viewport })
    page.setDefaultTimeout(120_000)
    try {
      await new Tour(page, async (screen, tour) => {
        if (screens.length > 0 && !screens.includes(screen)) return
        for (const theme of THEMES) {
          const file = path.join(folder, `${screen}-${theme}-${viewport.width}.png`)
          await page.emulateMedia({ colorScheme: theme })
          await page.locator(`:root[data-theme=${theme}]`).waitFor()
          await tour.settle()
          await page.screenshot({ path: file, animations: 'disabled' })
          console.log(file)
        }
      }).walk()
    } finally {
      await close()
    }
    if (errors.length > 0) throw new Error(`The page reported errors:\n${errors.join('\n')}`)
  }
}

takeScreenshots(process.argv.slice(2)).catch((error) => {
  console.error(error)
  process.exitCode = 1
})
