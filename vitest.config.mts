import { execFileSync } from 'node:child_process'
import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

execFileSync(process.execPath, ['cli/build-kernels.mjs'], { stdio: 'inherit' })

/** Each of these tests drives a whole window with software WebGL, so they run one file at a time, after the rest. */
const windowed = { testTimeout: 180_000, fileParallelism: false, expect: { poll: { timeout: 30_000, interval: 200 } } }

export default defineConfig({
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/{shared,cli,electron,renderer,docs}/**/*.test.{ts,tsx}'],
          // Vitest would keep a core back, which on two cores doubles the time.
          maxWorkers: availableParallelism(),
        },
      },
      {
        extends: true,
        test: {
          ...windowed,
          name: 'e2e',
          include: ['test/e2e/*.test.ts', 'test/e2e/browser/*.test.ts'],
          globalSetup: 'test/support/browser-setup.ts',
        },
      },
      // These need Electron and a display, or GDAL and the reference data, so `npm test` leaves them to .ci/run.
      {
        extends: true,
        test: {
          ...windowed,
          name: 'electron',
          include: ['test/e2e/*.test.ts', 'test/e2e/electron/*.test.ts'],
          env: { QUADRILLE_TEST_HOST: 'electron' },
        },
      },
      { extends: true, test: { name: 'reference', include: ['test/reference/**/*.test.ts'], testTimeout: 180_000 } },
      {
        extends: true,
        test: {
          ...windowed,
          name: 'install',
          include: ['test/install/*.test.ts'],
          testTimeout: 600_000,
          expect: { poll: { timeout: 120_000, interval: 200 } },
        },
      },
    ],
  },
})
