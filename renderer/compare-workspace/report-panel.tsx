import { Download } from 'lucide-react'
import type { ReactNode } from 'react'
import type { DatasetId } from '../../shared/engine/protocol'
import { Button } from '../controls/button'
import { CommandLine } from '../controls/command-line'
import { Panel } from '../controls/panel'
import { exportReport } from './actions'

interface ReportPanelProps {
  id: DatasetId
  stem: string
  command: string
  ready: boolean
}

export function ReportPanel({ id, stem, command, ready }: ReportPanelProps): ReactNode {
  return (
    <Panel title="Report">
      <div className="stack compare-form">
        <div className="compare-buttons">
          {['CSV', 'HTML'].map((format) => (
            <Button
              key={format}
              icon={Download}
              aria-label={`Save the report as ${format}`}
              disabled={!ready}
              onClick={() => void exportReport(id, `${stem}.${format.toLowerCase()}`)}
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
