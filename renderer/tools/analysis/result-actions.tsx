import { ChartBar, ScrollText } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { Button } from '../../controls/button'
import { useSelectedLayer } from '../../state/view'
import { isAreaTable } from './area-tables'
import { ChartDialog } from './chart-dialog'
import { HistoryDialog } from './history-dialog'
import './analysis.css'

/** What can be done with the selected layer because a tool made it. */
export function ResultActions(): ReactNode {
  const layer = useSelectedLayer()
  const [shown, setShown] = useState<'history' | 'chart' | null>(null)
  if (layer?.origin.type !== 'operation') return null
  const { id, name, origin } = layer
  const close = (): void => setShown(null)
  return (
    <div className="result-actions" role="group" aria-label={`Result: ${name}`}>
      {isAreaTable(origin) && (
        <Button look="quiet" title={`A chart of ${name}`} icon={ChartBar} onClick={() => setShown('chart')}>
          Chart
        </Button>
      )}
      <Button look="quiet" title={`The steps that made ${name}`} icon={ScrollText} onClick={() => setShown('history')}>
        History
      </Button>
      {shown === 'chart' && <ChartDialog id={id} name={name} origin={origin} onClose={close} />}
      {shown === 'history' && <HistoryDialog layer={layer} onClose={close} />}
    </div>
  )
}
