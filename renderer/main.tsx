import '@fontsource-variable/inter'
import './theme/tokens.css'
import './theme/base.css'
import { createRoot } from 'react-dom/client'
import { followDocument } from './engine/engine'
import { listenForCommands } from './shell/listen'
import { Workbench } from './shell/workbench'
import { startProjects } from './storage/projects'
import { applyTheme } from './theme/use-theme'

applyTheme()
followDocument()
void startProjects()
listenForCommands()
createRoot(document.getElementById('root')!).render(<Workbench />)
