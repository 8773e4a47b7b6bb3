import { ChartBar, ScrollText } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { crosstab, patchSizes, stats } from '../../../shared/operations/analysis/measuring'
import { Button } from '../../controls/button'
import type { Layer } from '../../project/layer'
import { ChartDialog } from './chart-dialog'
import { HistoryDialog } from './history-dialog'
import './analysis.css'

const CHARTED = [stats.name, crosstab.name, patchSizes.name]

/** What can be done with the selected layer because a tool made it. */
export function ResultBar({ layer }: { layer: Layer }): ReactNode {
  const [shown, setShown] = useState<'history' | 'chart' | null>(null)
  const { id, name, origin } = layer
  if (origin.type !== 'operation') return null
  const close = (): void => setShown(null)
  return (
    <div className="result-bar" role="group" aria-label="Selected result">
      <span className="muted truncate spacer" title={name}>
        {name}
      </span>
      {CHARTED.includes(origin.operation) && (
        <Button icon={ChartBar} onClick={() => setShown('chart')}>
          Chart
        </Button>
      )}
      <Button icon={ScrollText} onClick={() => setShown('history')}>
        History
      </Button>
      {shown === 'chart' && <ChartDialog id={id} name={name} origin={origin} onClose={close} />}
      {shown === 'history' && <HistoryDialog layer={layer} onClose={close} />}
    </div>
  )
}
