import '@fontsource-variable/inter'
import './theme/tokens.css'
import './theme/base.css'
import { createRoot } from 'react-dom/client'
import { followDocument } from './engine/engine'
import { openSample } from './project/sample'
import { listenForCommands } from './shell/commands'
import { Workbench } from './shell/workbench'
import { applyTheme } from './theme/use-theme'

applyTheme()
followDocument()
listenForCommands()
createRoot(document.getElementById('root')!).render(<Workbench />)
void openSample()
