import { execFileSync } from 'node:child_process'
import { defineConfig } from 'vite'

execFileSync(process.execPath, ['cli/build-kernels.mjs'], { stdio: 'inherit' })

// CommonJS with every dependency bundled starts fastest, and chunks keep unused formats from loading.
export default defineConfig({
  logLevel: 'warn',
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node18',
    outDir: 'out/cli',
    rolldownOptions: {
      input: { quadrille: 'cli/quadrille.ts', 'task-worker': 'cli/node/task-worker.ts' },
      output: { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: 'chunks/[name]-[hash].js' },
    },
  },
})
