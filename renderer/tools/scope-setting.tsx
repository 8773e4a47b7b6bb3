import type { ReactNode } from 'react'
import { Select, type Option } from '../controls/inputs'
import { Setting } from '../controls/setting'
import { formatCount } from '../text/numbers'
import type { Scope, Scopes } from './scope'

interface ScopeSettingProps {
  scope: Scope
  scopes: Scopes
  selectedCount: number
  onChange: (scope: Scope) => void
}

export function ScopeSetting({ scope, scopes, selectedCount, onChange }: ScopeSettingProps): ReactNode {
  const { filtered, selected, earlier } = scopes
  const options: Option<Scope>[] = [
    { value: 'all', label: 'All' },
    { value: 'filtered', label: filtered ? `Filtered: ${filtered.where}` : 'Filtered', disabled: !filtered },
    { value: 'selected', label: `Selected (${formatCount(selectedCount)})`, disabled: !selected },
  ]
  if (earlier)
    options.push({ value: 'earlier', label: `As before: ${(earlier.where ?? earlier.features)?.slice(0, 40)}` })
  return (
    <Setting label="Features" help="All of the layer, or only what is filtered or selected in its table.">
      {(control) => <Select {...control} value={scope} options={options} onChange={onChange} />}
    </Setting>
  )
}
