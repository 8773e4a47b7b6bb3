import { execFileSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { featureCollection } from '@turf/turf'
import { zipSync } from 'fflate'

/** Writes samples/NAME.zip, the same bytes each time. `more` are options for ogr2ogr. */
export function writeZippedShapefile(name, features, more = []) {
  const folder = mkdtempSync(join(tmpdir(), 'quadrille-sample-'))
  try {
    const options = ['-makevalid', '-lco', 'ENCODING=UTF-8', '-lco', 'RESIZE=YES', ...more]
    const fixedDate = ['-lco', 'DBF_DATE_LAST_UPDATE=2020-01-01']
    execFileSync('ogr2ogr', [...options, ...fixedDate, join(folder, `${name}.shp`), '/vsistdin?buffer_limit=-1'], {
      input: JSON.stringify(featureCollection(features)),
    })
    const files = Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(join(folder, file))]))
    const zipped = zipSync(files, { level: 9, mtime: new Date(2020, 0, 1) })
    writeFileSync(new URL(`samples/${name}.zip`, import.meta.url), zipped)
  } finally {
    rmSync(folder, { recursive: true })
  }
}
