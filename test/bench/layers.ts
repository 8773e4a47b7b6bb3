import fs from 'node:fs'
import { feature } from 'topojson-client'
import { writeParcels } from '../support/parcels'
import { gdalPath, runTool } from '../support/reference'
import { QUADRILLE, runProcess, scratch } from './measure'
import { TOWNS } from './towns'

export interface Layer {
  name: string
  file: string
  /** Numbers the features from 1. */
  field: string
}

/** The three shapefiles that conversions are measured on. */
export function benchLayers(): Layer[] {
  const atlas = JSON.parse(fs.readFileSync(require.resolve('world-atlas/countries-10m.json'), 'utf8'))
  const countries = feature(atlas, atlas.objects.countries) as any
  countries.features.forEach((country, index) => (country.properties = { NUMBER: index + 1 }))
  fs.writeFileSync(scratch('countries.geojson'), JSON.stringify(countries))
  runTool('ogr2ogr', '-overwrite', scratch('countries.shp'), scratch('countries.geojson'))
  return [
    { name: 'Towns', file: TOWNS, field: 'TOWN_ID' },
    { name: 'Countries', file: scratch('countries.shp'), field: 'NUMBER' },
    { name: 'Parcels', file: writeParcels(scratch(''), 5000), field: 'PARCEL_ID' },
  ]
}

export function convertLayer({ file, field }: Layer, output: string, ...settings: (string | number)[]) {
  return runProcess([
    ...QUADRILLE,
    'convert',
    file,
    '-o',
    output,
    '--field',
    field,
    '--overwrite',
    '--json',
    ...settings,
  ])
}

/** The same layer in degrees, as GeoJSON. */
export function inDegrees({ file, field }: Layer): string {
  const output = scratch('degrees.geojson')
  fs.rmSync(output, { force: true })
  runTool('ogr2ogr', '-t_srs', 'EPSG:4326', '-select', field, output, gdalPath(file))
  return output
}
