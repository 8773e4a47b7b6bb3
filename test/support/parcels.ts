// A layer like a county's parcels: many small neighbours that share their borders exactly, in blocks between streets.
import fs from 'node:fs'
import path from 'node:path'
import { seededRandom } from './random'

const UTM_19N =
  'PROJCS["NAD_1983_UTM_Zone_19N",GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",' +
  'SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],' +
  'PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],' +
  'PARAMETER["Central_Meridian",-69.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],' +
  'UNIT["Meter",1.0]]'

/** Metres. */
const [WEST, SOUTH, LOT, STREET, JITTER] = [300_000, 4_650_000, 30, 12, 4]
/** Lots between two streets, each way. */
const [BLOCK_COLUMNS, BLOCK_ROWS] = [10, 4]
const USES = ['residential', 'residential', 'residential', 'commercial', 'industrial', 'park', 'farm', 'vacant']
const FIELDS = [
  { name: 'PARCEL_ID', type: 'N', width: 9 },
  { name: 'USE', type: 'C', width: 12 },
  { name: 'ADDRESS', type: 'C', width: 24 },
  { name: 'VALUE', type: 'N', width: 9 },
]
/** The corners and the middles of the sides, in half lots: closed and clockwise. */
const OUTLINE = ['00', '01', '02', '12', '22', '21', '20', '10', '00'].map((step) => step.split('').map(Number))
const RECORD_BYTES = 56 + 16 * OUTLINE.length

/**
 * Writes `count` parcels of about 30 m a side, in a square that grows with their number, and returns the path of the
 * .shp. PARCEL_ID and ADDRESS are unique; USE has six values. A count always gives the same bytes.
 */
export function writeParcels(folder: string, count: number): string {
  const stem = path.join(folder, `parcels-${count}`)
  const { shp, shx } = shapes(count)
  fs.writeFileSync(`${stem}.shp`, shp)
  fs.writeFileSync(`${stem}.shx`, shx)
  fs.writeFileSync(`${stem}.dbf`, table(count))
  fs.writeFileSync(`${stem}.prj`, UTM_19N)
  return `${stem}.shp`
}

function shapes(count: number) {
  const columns = Math.ceil(Math.sqrt(count))
  const corners = 2 * columns + 1
  const random = seededRandom(1)
  const shifts = Float32Array.from({ length: 2 * corners ** 2 }, () => random.between(-JITTER, JITTER))
  const shp = Buffer.alloc(100 + count * RECORD_BYTES)
  const shx = Buffer.alloc(100 + count * 8)
  const whole = [Infinity, Infinity, -Infinity, -Infinity]
  for (let parcel = 0; parcel < count; parcel++) {
    const [column, row] = [parcel % columns, Math.floor(parcel / columns)]
    const origin = [
      WEST + column * LOT + Math.floor(column / BLOCK_COLUMNS) * STREET,
      SOUTH + row * LOT + Math.floor(row / BLOCK_ROWS) * STREET,
    ]
    const at = 100 + parcel * RECORD_BYTES
    const bounds = [Infinity, Infinity, -Infinity, -Infinity]
    OUTLINE.forEach((step, point) => {
      const corner = (2 * row + step[1]) * corners + 2 * column + step[0]
      for (let axis = 0; axis < 2; axis++) {
        const value = origin[axis] + (step[axis] * LOT) / 2 + shifts[2 * corner + axis]
        shp.writeDoubleLE(value, at + 56 + 16 * point + 8 * axis)
        for (const box of [bounds, whole]) {
          box[axis] = Math.min(box[axis], value)
          box[axis + 2] = Math.max(box[axis + 2], value)
        }
      }
    })
    shp.writeInt32BE(parcel + 1, at)
    shp.writeInt32BE((RECORD_BYTES - 8) / 2, at + 4)
    shp.writeInt32LE(5, at + 8)
    bounds.forEach((value, i) => shp.writeDoubleLE(value, at + 12 + 8 * i))
    shp.writeInt32LE(1, at + 44)
    shp.writeInt32LE(OUTLINE.length, at + 48)
    shx.writeInt32BE(at / 2, 100 + 8 * parcel)
    shx.writeInt32BE((RECORD_BYTES - 8) / 2, 104 + 8 * parcel)
  }
  for (const file of [shp, shx]) {
    file.writeInt32BE(9994, 0)
    file.writeInt32BE(file.length / 2, 24)
    file.writeInt32LE(1000, 28)
    file.writeInt32LE(5, 32)
    whole.forEach((value, i) => file.writeDoubleLE(value, 36 + 8 * i))
  }
  return { shp, shx }
}

function table(count: number): Buffer {
  const start = 33 + 32 * FIELDS.length
  const rowBytes = FIELDS.reduce((sum, { width }) => sum + width, 1)
  const dbf = Buffer.alloc(start + count * rowBytes + 1)
  dbf.set([3, 100, 1, 1])
  dbf.writeUInt32LE(count, 4)
  dbf.writeUInt16LE(start, 8)
  dbf.writeUInt16LE(rowBytes, 10)
  FIELDS.forEach(({ name, type, width }, i) => {
    dbf.write(name, 32 + 32 * i)
    dbf.write(type, 43 + 32 * i)
    dbf[48 + 32 * i] = width
  })
  dbf[start - 1] = 0x0d
  const random = seededRandom(2)
  for (let parcel = 0; parcel < count; parcel++) {
    const address = `${1 + (parcel % 200)} Street ${1 + Math.floor(parcel / 200)}`
    const values = [parcel + 1, random.pick(USES), address, 100 * random.integer(500, 20_000)]
    const cells = FIELDS.map(({ type, width }, i) => String(values[i])[type === 'N' ? 'padStart' : 'padEnd'](width))
    dbf.write(` ${cells.join('')}`, start + parcel * rowBytes, 'latin1')
  }
  dbf[dbf.length - 1] = 0x1a
  return dbf
}
