import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

/** The folder of real and awkward input files, which is kept outside the project. */
const DATA = process.env.QUADRILLE_DATA ?? path.resolve(__dirname, '../../../shared/data')

export const dataPath = (name: string) => path.join(DATA, name)

/** What a check lacks, in words; empty when it can run. All but `data` and `display` are programs. */
export function lacking(...needs: string[]): string {
  const absent = (need: string) => {
    if (need === 'display') return process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY
    return need === 'data' ? !fs.existsSync(DATA) : !!spawnSync(need, ['--version']).error
  }
  return needs
    .filter(absent)
    .map((need) => (need === 'data' ? `the reference data (${DATA})` : need))
    .join(' and ')
}

/** For `describe.skipIf`: also says why. */
export function cannotRun(what: string, ...needs: string[]): boolean {
  const missing = lacking(...needs)
  if (missing) console.warn(`Skipped ${what}: needs ${missing}.`)
  return missing !== ''
}

export function runTool(program: string, ...words: (string | number)[]): string {
  return execFileSync(program, words.map(String), { encoding: 'utf8', maxBuffer: 1 << 30, stdio: 'pipe' })
}

/** GDAL's name for a file, which for an archive goes through its virtual file system. */
export const gdalPath = (file: string) => (file.endsWith('.zip') ? `/vsizip/${file}` : file)
