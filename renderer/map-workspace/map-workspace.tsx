import type { ReactNode } from 'react'
import { TabPanel, type Tab } from '../controls/panel'
import { WorkspaceLayout } from '../shell/workspace-layout'
import { useSelectedLayer } from '../state/view'
import { TableTab } from '../table/table-tab'
import { isDrawable } from '../text/describe-layer'
import { ResultActions } from '../tools/analysis/result-actions'
import { ToolPanel } from '../tools/tool-panel'
import { Inspector } from './inspector'
import { LayerDetails } from './layer-details'
import { LayerList } from './layer-list'
import { Legend } from './legend'
import { MapPane } from './map-pane'
import { StylePanel } from './style-panel'
import { QueryTab } from './tree-tools/query-tab'
import './map-workspace.css'

const SETTINGS_TABS: readonly Tab[] = [
  { title: 'Tools', Content: ToolPanel, Actions: ResultActions },
  { title: 'Details', Content: LayerDetails, Actions: ResultActions },
]

const LOWER_TABS: readonly Tab[] = [
  { title: 'Table', Content: TableTab },
  { title: 'Query', Content: QueryTab },
]

export function MapWorkspace(): ReactNode {
  const layer = useSelectedLayer()
  return (
    <WorkspaceLayout
      left={
        <>
          <LayerList />
          {layer && isDrawable(layer.summary) && <StylePanel layer={layer} />}
          {(layer?.summary.kind === 'region' || layer?.summary.kind === 'edge-tree') && (
            <Legend key={`${layer.id} ${layer.style.colorBy}`} summary={layer.summary} style={layer.style} />
          )}
        </>
      }
      below={LOWER_TABS}
      lowerShare={0.3}
      right={
        <>
          <TabPanel title="Settings" className="settings-panel" tabs={SETTINGS_TABS} />
          <Inspector />
        </>
      }
    >
      <MapPane />
    </WorkspaceLayout>
  )
}
