import { Download } from 'lucide-react'
import type { ReactNode } from 'react'
import type { DatasetId } from '../../shared/engine/protocol'
import { Button } from '../controls/button'
import { CommandLine } from '../controls/command-line'
import { Panel } from '../controls/panel'
import { useOwnExport } from '../shell/own-export'
import { exportReport } from './actions'

interface ReportPanelProps {
  id: DatasetId
  stem: string
  command: string
  ready: boolean
}

export function ReportPanel({ id, stem, command, ready }: ReportPanelProps): ReactNode {
  const save = (format: string): void => void exportReport(id, `${stem}.${format.toLowerCase()}`)
  useOwnExport(ready ? () => save('HTML') : null)
  return (
    <Panel title="Report">
      <div className="stack panel-body">
        <div className="compare-buttons">
          {['CSV', 'HTML'].map((format) => (
            <Button
              key={format}
              icon={Download}
              aria-label={`Save the report as ${format}`}
              disabled={!ready}
              onClick={() => save(format)}
            >
              {format}
            </Button>
          ))}
        </div>
        <CommandLine command={command} />
      </div>
    </Panel>
  )
}
