// Generates the tutorial's island from a fixed seed. Nothing in it is real. Needs GDAL's ogr2ogr.
import { writeFileSync } from 'node:fs'
import * as turf from '@turf/turf'
import { writeZippedShapefile } from './zipped-shapefile.mjs'

const MIDDLE = [-27, 33]
const TOWNS = ['Ashby', 'Brill', 'Colne', 'Dunmere', 'Eastwick', 'Fenny', 'Garth', 'Holme', 'Ivel']
const KINDS = ['marsh', 'bog', 'fen']
const UTM = ['-t_srs', 'EPSG:32626']

let seed = 2024
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647
const away = (from, km, bearing) => turf.destination(from, km, bearing).geometry.coordinates
const somewhere = (from, km) => away(from, km * Math.sqrt(random()), 360 * random())
const overlapOf = (a, b, properties) => turf.intersect(turf.featureCollection([a, b]), { properties })

/** A circle whose radius wavers. */
function blob(middle, km, vertices, waves) {
  const phases = Array.from({ length: waves }, () => 2 * Math.PI * random())
  const ring = Array.from({ length: vertices }, (_, i) => {
    const angle = (2 * Math.PI * i) / vertices
    const waver = phases.reduce((sum, phase, k) => sum + (0.3 * Math.sin((k + 2) * angle + phase)) / (k + 2) ** 1.2, 0)
    return away(middle, km * (1 + waver), (angle * 180) / Math.PI)
  })
  return turf.polygon([[...ring, ring[0]]])
}

export function writeIsland() {
  const island = blob(MIDDLE, 9, 600, 40)
  const seats = TOWNS.map((_, i) => (i === 0 ? MIDDLE : somewhere(away(MIDDLE, 6, 45 * i), 1.8)))
  const cells = turf.voronoi(turf.points(seats), { bbox: turf.bbox(island) }).features
  const towns = cells.map((cell, i) => overlapOf(cell, island, { name: TOWNS[i] }))
  writeZippedShapefile('towns', towns, UTM)

  const wetlands = []
  while (wetlands.length < 30) {
    const shape = blob(somewhere(MIDDLE, 10), 0.12 + 0.8 * random() ** 2, 60, 5)
    const wetland = overlapOf(shape, island, { kind: KINDS[wetlands.length % KINDS.length] })
    if (wetland && wetlands.every((other) => turf.booleanDisjoint(other, wetland))) wetlands.push(wetland)
  }
  writeZippedShapefile('wetlands', wetlands, UTM)

  const rows = ['longitude,latitude,yield']
  while (rows.length <= 600) {
    const place = somewhere(seats[rows.length % seats.length], 0.2 + 4 * random() ** 2)
    if (!turf.booleanPointInPolygon(place, island)) continue
    rows.push([...place.map((degrees) => degrees.toFixed(5)), Math.round(5 + 60 * random())].join())
  }
  writeFileSync(new URL('samples/wells.csv', import.meta.url), `${rows.join('\n')}\n`)
}
