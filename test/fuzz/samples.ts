// Small sound inputs that between them use most of each format's grammar.
import { tiff } from '../support/import-samples'
import { box, shapefile, type ShapefileSpec } from '../support/shapefile'

const UTM_33N =
  'PROJCS["UTM 33N",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563],TOWGS84[0,0,0]],' +
  'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],' +
  'PARAMETER["central_meridian",15],PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",500000],UNIT["metre",1]]'

export const WKT2 =
  'PROJCRS["Albers",BASEGEOGCRS["NAD83",DATUM["North American Datum 1983",ELLIPSOID["GRS 1980",6378137,298.257222101,' +
  'LENGTHUNIT["metre",1]]]],CONVERSION["Albers",METHOD["Albers Equal Area"],PARAMETER["Latitude of false origin",23],' +
  'PARAMETER["Latitude of 1st standard parallel",29.5,ANGLEUNIT["degree",0.0174532925199433]],' +
  'PARAMETER["Latitude of 2nd standard parallel",45.5]],CS[Cartesian,2],AXIS["x",east,LENGTHUNIT["metre",1]]]'

export const TOWNS: ShapefileSpec = {
  name: 'towns',
  prj: UTM_33N,
  cpg: 'UTF-8',
  fields: [
    { name: 'NAME', type: 'C', width: 8 },
    { name: 'POP', type: 'N' },
    { name: 'SINCE', type: 'D' },
    { name: 'CITY', type: 'L' },
  ],
  features: [
    { rings: [box(100, 100, 500, 900), box(200, 300, 400, 600).toReversed()], values: ['Köln', 7, '20200131', 'T'] },
    { rings: [box(500, 100, 900, 450)], values: ['Bonn', 12, '', 'F'] },
    { rings: [], values: ['None', null] },
  ],
}

const integers = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer)
const doubles = (...values: number[]) => Buffer.from(Float64Array.from(values).buffer)

/** A strip of two triangles, and a ring that overlaps it. */
export function multipatch(): Buffer {
  const points = [0, 0, 0, 4, 4, 0, 4, 4, ...box(3, 3, 6, 6).flat()]
  const content = Buffer.concat([integers(31), doubles(0, 0, 6, 6), integers(2, 9, 0, 4, 0, 2), doubles(...points)])
  const header = Buffer.from(shapefile({ shapeType: 31, features: [] })['layer.shp'])
  header.writeInt32BE((108 + content.length) / 2, 24)
  return Buffer.concat([header, integers(1, content.length / 2).swap32(), content])
}

const feature = (type: string, coordinates: unknown, properties = {}) => ({
  type: 'Feature',
  id: 1,
  properties,
  geometry: { type, coordinates },
})

export const MIXED_GEOJSON = {
  type: 'FeatureCollection',
  crs: { type: 'name', properties: { name: 'EPSG:4326' } },
  features: [
    feature('MultiLineString', [box(170, 60, -170, 80)], { tags: { a: [1] }, open: true }),
    feature('LineString', box(1, 2, 3, 4), { open: 0.5 }),
    { type: 'Feature', geometry: { type: 'GeometryCollection', geometries: [feature('Point', [1, 2]).geometry] } },
  ],
}

export const KML = `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns:gx="x"><Document><Schema><SimpleField name="n" type="int"/></Schema><Folder><name>A &amp; B</name>
<Placemark><description><![CDATA[<b>x</b>]]></description><TimeStamp><when>2020-01-01</when></TimeStamp>
<ExtendedData><SchemaData><SimpleData name="n">7</SimpleData></SchemaData></ExtendedData>
<MultiGeometry><LineString><coordinates>1,2,0 3,4,0</coordinates></LineString></MultiGeometry></Placemark>
<Placemark><gx:Track><gx:coord>1 2 3</gx:coord><gx:coord>4 5 6</gx:coord></gx:Track></Placemark>
</Folder></Document></kml>`

export const CURVES_WKT =
  'SRID=4326;GEOMETRYCOLLECTION (CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0,2 2,4 0),(4 0,0 0))),' +
  'MULTIPOLYGON Z (((5 5 1,6 5 1,5 6 1,5 5 1))),POLYGON EMPTY)'

/** A collection, with an SRID, of a curved polygon and a triangle. */
export function curvesWkb(): Buffer {
  const start = (...words: number[]) => Buffer.concat([Buffer.of(1), integers(...words)])
  const circle = [start(10, 1), start(8, 3), doubles(0, 0, 4, 0, 0, 0)]
  return Buffer.concat([start(0x20000007, 4326, 2), ...circle, start(3, 1, 4), doubles(5, 5, 6, 5, 5, 6, 5, 5)])
}

/** The pixels 2, 2, 2, 1, 0, 2 in LZW (5) or PackBits, in a strip that lies after the directory. */
export function packedTiff(method: 5 | 32773): Buffer {
  const codes = [256, 2, 258, 1, 0, 2, 257].map((code) => code.toString(2).padStart(9, '0'))
  const lzw = `${codes.join('')}0`.match(/.{8}/g)!.map((bits) => parseInt(bits, 2))
  const strip = Buffer.from(method === 5 ? lzw : [254, 2, 2, 1, 0, 2])
  const head = (offset: number) => tiff([], { 259: [method], 273: [offset], 279: [strip.length] })
  return Buffer.concat([head(head(0).length), strip])
}

/** Transverse Mercator on WGS 84, by the code of its UTM zone. */
export const CUSTOM_GEOKEYS = {
  34735: [1, 1, 0, 5, 1024, 0, 1, 1, 2048, 0, 1, 4326, 3072, 0, 1, 32767, 3074, 0, 1, 16033, 3076, 0, 1, 9002],
  34737: 'PCS Name = Feet|',
}

const ZSTD_TEXT = Array.from({ length: 150 }, (_, i) => `${(i * i) % 97} `).join('')

/** The text as libzstd packs it at level 19. */
export const ZSTD = {
  text: ZSTD_TEXT,
  frame: Buffer.from(
    'KLUv/WCrAF0EAKbQHgmw64SSoj2PeUQbABsAGwA3ee+hJYZ6ZrqlxyxLXZzyHDb78c4kN755DAH11WTP3S2W2Xh77Yhpjn62yKTN' +
      'Lpm6DTTv4RFxD+cNtE29ZLNJi3x2dJojrt1uXGaL+9xkU1PH/G5Mcufj7GHPlItLLccsne6ZoZZ46N7kAQMAAMrFIpHZgkLBSQE=',
    'base64',
  ),
}

export const RECIPE = {
  format: 'quadrille-recipe',
  version: 1,
  inputs: { towns: { file: 'towns.zip', options: { encoding: 'utf-8' } } },
  steps: [
    { name: 'cells', operation: 'convert', inputs: { input: 'towns' }, settings: { depth: 3, extent: [0, 0, 9, 9] } },
    { name: 'near', operation: 'buffer', inputs: { input: 'cells' }, settings: { distance: '200m', keepGrid: true } },
  ],
}

export const OBJ = `# A roof and a wall that cuts it
o roof
v 0 0 1
v 4 0 1.5
v 4 4 1
v 2 1 1
v 0 4 1
f 1/1 2//1 3 4 \\
 5
g wall
v 1 -1 0
v 1 5 0
v 1.5 2 3e0
f -3 -2 -1
`

const TRIANGLES = [
  [0, 0, 0, 4, 0, 0, 0, 4, 2],
  [1, 1, -1, 3, 1, 3, 1, 3, 3],
]

export const STL = `solid a\n${TRIANGLES.map(
  (corners) =>
    `facet normal 0 0 1\nouter loop\n${[0, 3, 6].map((at) => `vertex ${corners.slice(at, at + 3).join(' ')}\n`).join('')}endloop\nendfacet\n`,
).join('')}endsolid a\n`

export function binaryStl(): Buffer {
  const record = (corners: number[]) => [Buffer.from(Float32Array.of(0, 0, 1, ...corners).buffer), Buffer.alloc(2)]
  return Buffer.concat([Buffer.alloc(80), integers(TRIANGLES.length), ...TRIANGLES.flatMap(record)])
}

export const TRACKS_CSV = `id,date,time,lon,lat
a,31/01/2020,10:00:00,8.5,47.25
a,31/01/2020,10:05:30.5,8.6,47.5
b,01/02/2020,9:00 PM,8.4,47.1
`

export const GPX = `<?xml version="1.0"?>
<gpx><trk><name>Walk</name><trkseg>
<trkpt lat="47.25" lon="8.5"><time>2020-01-31T10:00:00Z</time></trkpt>
<trkpt lat="47.5" lon="8.6"><ele>3</ele><time>2020-01-31T10:05:30+01:00</time></trkpt>
</trkseg></trk></gpx>`
