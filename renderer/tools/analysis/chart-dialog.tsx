import { useCallback, useMemo, type ReactNode } from 'react'
import { areaChart, type AreaReport } from '../../../shared/operations/analysis/area-chart'
import { Chart } from '../../controls/chart'
import { Dialog } from '../../controls/dialog'
import { Problem } from '../../controls/facts'
import { useAnswer } from '../../controls/use-answer'
import type { OperationOrigin, Recipe } from '../../project/layer'
import { reportOf } from '../../project/run-tool'
import { showBelow } from '../../state/tabs'

interface ChartDialogProps extends Recipe {
  origin: OperationOrigin
  onClose: () => void
}

const ROW_PIXELS = 24
const AXIS_PIXELS = 60

export function ChartDialog({ id, name, origin, onClose }: ChartDialogProps): ReactNode {
  const ask = useCallback((signal: AbortSignal) => reportOf({ id, name, origin }, signal), [id, name, origin])
  const { value, problem } = useAnswer(ask)
  const chart = useMemo(() => value && areaChart(value as AreaReport), [value])
  const showTable = (): void => {
    onClose()
    showBelow('Table')
  }
  return (
    <Dialog
      title={name}
      description={chart?.title ?? 'Measuring…'}
      action="Show the table"
      dismissal="Close"
      wide
      onConfirm={showTable}
      onCancel={onClose}
    >
      {problem && <Problem>{problem}</Problem>}
      {chart && <Chart chart={chart} height={AXIS_PIXELS + ROW_PIXELS * (chart.y.categories?.length ?? 0)} />}
    </Dialog>
  )
}
