import type { Bridge } from './bridge'
import { browserHost } from './browser-host'
import { createElectronHost } from './electron-host'
import type { Host } from './host'

const bridge = (globalThis as { quadrille?: Bridge }).quadrille

export const host: Host = bridge ? createElectronHost(bridge) : browserHost
