import type { ReactNode } from 'react'
import { Segmented } from '../controls/inputs'
import { changeSettings, useSettings } from './settings'
import { SweepView } from './sweep-view'
import { TreesView } from './trees-view'
import './compare-workspace.css'

const VIEWS = [
  { value: 'trees', label: 'Three trees' },
  { value: 'sweep', label: 'Paper’s figures' },
] as const

export function CompareWorkspace(): ReactNode {
  const settings = useSettings()
  return (
    <div className="compare-workspace">
      <nav className="padded stack" aria-label="Comparisons">
        <Segmented
          label="View"
          value={settings.view}
          options={VIEWS}
          onChange={(view) => changeSettings(settings, { view }, 'Switch the comparison')}
        />
      </nav>
      {settings.view === 'trees' ? <TreesView settings={settings} /> : <SweepView settings={settings} />}
    </div>
  )
}
