import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: 'unit', include: ['test/{shared,cli,electron,renderer}/**/*.test.{ts,tsx}'] } },
      { extends: true, test: { name: 'e2e', include: ['test/e2e/**/*.test.ts'], testTimeout: 180_000 } },
      // These need GDAL or the reference data, so `npm test` leaves them to .ci/run.
      { extends: true, test: { name: 'reference', include: ['test/reference/**/*.test.ts'], testTimeout: 180_000 } },
    ],
  },
})
