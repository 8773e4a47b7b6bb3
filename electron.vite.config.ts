import { execFileSync } from 'node:child_process'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'
import { notices } from './electron/packaging/notices'

execFileSync(process.execPath, ['cli/build-kernels.mjs'], { stdio: 'inherit' })

// The targets are those of Electron 25, the oldest runtime that the tests use. A sandboxed preload must be CommonJS.
export default defineConfig({
  main: {
    plugins: [notices()],
    build: {
      target: 'node18',
      externalizeDeps: false,
      rolldownOptions: {
        input: {
          index: 'electron/main/index.ts',
          engine: 'electron/engine/index.ts',
          'task-worker': 'cli/node/task-worker.ts',
        },
        output: { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: 'chunks/[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: {
      target: 'node18',
      externalizeDeps: false,
      rolldownOptions: {
        input: { index: 'electron/preload/index.ts' },
        output: { format: 'cjs', entryFileNames: '[name].js' },
      },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [react(), notices()],
    worker: { format: 'es', plugins: () => [notices()] },
    build: {
      target: 'chrome114',
      outDir: 'out/renderer',
      minify: true,
      // An inlined asset is a data: URL, which the content security policy does not let the page fetch.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
      reportCompressedSize: false,
      rolldownOptions: { input: 'renderer/index.html' },
    },
  },
})
