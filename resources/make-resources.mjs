// Makes the sample and the basemap from the world-atlas package. Needs GDAL's ogr2ogr.
import { writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { bboxPolygon, featureCollection, intersect, multiPolygon, polygon, union } from '@turf/turf'
import { feature, mesh } from 'topojson-client'
import { writeIsland } from './make-island.mjs'
import { writeZippedShapefile } from './zipped-shapefile.mjs'

const atlas = createRequire(import.meta.url)('world-atlas/countries-50m.json')
const resource = (path) => new URL(path, import.meta.url)
const polygonsOf = ({ type, coordinates }) => (type === 'Polygon' ? [coordinates] : coordinates)
const jumps = (ring) => ring.some(([x], i) => i > 0 && Math.abs(x - ring[i - 1][0]) > 180)

/** The atlas is quantized to about 0.004 degrees, so three decimals keep every vertex distinct. */
const round = (value) => (Array.isArray(value) ? value.map(round) : Math.round(value * 1000) / 1000)

/** Lets longitudes run past 180 instead of jumping, and closes a ring that circles the South Pole through the pole. */
function unwrap(ring) {
  let previous = ring[0][0]
  const path = ring.map(([x, y]) => [(previous = x + 360 * Math.round((previous - x) / 360)), y])
  return Math.abs(previous - ring[0][0]) < 180 ? path : [...path, [previous, -90], [ring[0][0], -90], ring[0]]
}

/** The atlas is drawn on a sphere. This cuts one of its polygons at the antimeridian, to lie on a plane. */
function flatten(rings) {
  if (!rings.some(jumps)) return [rings]
  const paths = rings.filter((ring) => ring.some(([, y]) => y > -89.9)).map(unwrap)
  const pieces = [-360, 0, 360].flatMap((shift) => {
    const shifted = polygon(round(paths.map((path) => path.map(([x, y]) => [x + shift, y]))))
    return intersect(featureCollection([shifted, bboxPolygon([-180, -90, 180, 90])])) ?? []
  })
  return polygonsOf((pieces.length > 1 ? union(featureCollection(pieces)) : pieces[0]).geometry)
}

const flatPolygons = (geometry) => round(polygonsOf(geometry).flatMap(flatten))

function writeSample() {
  const countries = feature(atlas, atlas.objects.countries).features.map(({ id, properties, geometry }) =>
    multiPolygon(flatPolygons(geometry), { name: properties.name, iso_n3: id ?? null }),
  )
  writeZippedShapefile('countries', countries)
}

function writeBasemap() {
  const write = (path, type, parts) => {
    const features = parts.map((coordinates) => ({ type: 'Feature', properties: {}, geometry: { type, coordinates } }))
    writeFileSync(resource(path), `${JSON.stringify(featureCollection(features))}\n`)
  }
  const land = feature(atlas, atlas.objects.land).features.flatMap(({ geometry }) => flatPolygons(geometry))
  write('basemap/land.json', 'Polygon', land)
  write('basemap/borders.json', 'LineString', round(mesh(atlas, atlas.objects.countries, (a, b) => a !== b).coordinates))
}

writeSample()
writeBasemap()
writeIsland()
