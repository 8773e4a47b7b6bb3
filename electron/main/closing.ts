import { dialog, type BrowserWindow } from 'electron'
import { notify } from './ipc'

/** A page that hangs must not keep the app from quitting. A save that is cut short leaves the one before it. */
const PATIENCE_MS = 15_000

/** Holds the window open until its page has saved. Returns the handler of the page's answer. */
export function saveBeforeClosing(window: BrowserWindow): (saved: boolean) => Promise<void> {
  let deadline: NodeJS.Timeout | undefined
  window.on('close', (event) => {
    if (window.webContents.isCrashed() || window.webContents.isLoading()) return
    event.preventDefault()
    deadline ??= setTimeout(() => window.destroy(), PATIENCE_MS)
    notify(window.webContents, 'closing')
  })
  window.on('closed', () => clearTimeout(deadline))
  return async (saved) => {
    if (!deadline) return
    clearTimeout(deadline)
    deadline = undefined
    if (!saved) {
      const { response } = await dialog.showMessageBox(window, {
        type: 'warning',
        message: 'The project has changes that could not be saved.',
        detail: 'To keep them, go back and export the project.',
        buttons: ['Go Back', 'Quit Without Saving'],
        cancelId: 0,
      })
      if (response === 0) return
    }
    window.destroy()
  }
}
