import type { ReactNode } from 'react'
import { TabPanel, type Tab } from '../controls/panel'
import { WorkspaceLayout } from '../shell/workspace-layout'
import { useSelectedLayer } from '../state/view'
import { TOOL_PANEL_TITLE, ToolPanel } from '../tools/tool-panel'
import { Inspector } from './inspector'
import { LayerDetails } from './layer-details'
import { LayerList } from './layer-list'
import { Legend } from './legend'
import { MapPane } from './map-pane'
import { StylePanel } from './style-panel'
import './map-workspace.css'

const SETTINGS_TABS: readonly Tab[] = [
  { title: TOOL_PANEL_TITLE, Content: ToolPanel },
  { title: 'Details', Content: LayerDetails },
]

export function MapWorkspace(): ReactNode {
  const layer = useSelectedLayer()
  return (
    <WorkspaceLayout
      left={
        <>
          <LayerList />
          {layer && <StylePanel layer={layer} />}
          {layer?.summary.kind === 'region' && (
            <Legend key={`${layer.id} ${layer.style.colorBy}`} summary={layer.summary} style={layer.style} />
          )}
        </>
      }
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
