import { execFileSync } from 'node:child_process'
import { defineConfig } from 'vite'

execFileSync(process.execPath, ['cli/build-kernels.mjs'], { stdio: 'inherit' })

// CommonJS serves both import and require. Chunks lie beside the entry, since one of them finds the worker's script.
export default defineConfig({
  logLevel: 'warn',
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'out/library',
    rolldownOptions: {
      input: { index: 'cli/library/index.ts', 'task-worker': 'cli/node/task-worker.ts' },
      preserveEntrySignatures: 'strict',
      output: { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
})
