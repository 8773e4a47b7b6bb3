import type { ReactNode } from 'react'
import { Button } from '../controls/button'
import { EmptyState } from '../controls/panel'
import { useEngine } from '../engine/engine'
import { useDocument } from '../project/document'
import { selectLayer, useSelectedLayer } from '../state/view'
import { AttributeTable } from './attribute-table'

export function TableTab(): ReactNode {
  const layer = useSelectedLayer()
  const absent = useEngine((state) => layer && state.absent[layer.id])
  const inputs = layer?.origin.type === 'operation' ? Object.values(layer.origin.inputs) : []
  const source = useDocument(({ layers }) =>
    layers.find(({ id, summary }) => summary.kind === 'vector' && inputs.some((input) => input.id === id)),
  )
  if (!layer || !('fields' in layer.summary)) {
    return (
      <EmptyState>
        Select a vector layer or a table to see its rows.
        {source && <Button onClick={() => selectLayer(source.id)}>Show the table of {source.name}</Button>}
      </EmptyState>
    )
  }
  if (absent) return <EmptyState>The table shows once {layer.name} is loaded.</EmptyState>
  return <AttributeTable key={layer.id} layer={layer} summary={layer.summary} />
}
