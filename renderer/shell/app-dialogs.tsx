import type { ReactNode } from 'react'
import { ReportDialog } from '../jobs/report-dialog'
import { useDialogs } from '../state/dialogs'
import { CommandPalette } from './command-palette'
import { ExportDialog } from './export-dialog'
import { LayerChoiceDialog } from './layer-choice-dialog'
import { ProjectDialogs } from './project-dialogs'
import { ReadingDialog } from './reading-dialog'
import { ShortcutList } from './shortcut-list'

/** The dialogs that may open over any workspace. */
export function AppDialogs(): ReactNode {
  const open = useDialogs((dialogs) => dialogs.open)
  return (
    <>
      <LayerChoiceDialog />
      <ReadingDialog />
      <ReportDialog />
      <ExportDialog />
      <ProjectDialogs />
      {open === 'palette' && <CommandPalette />}
      {open === 'shortcuts' && <ShortcutList />}
    </>
  )
}
