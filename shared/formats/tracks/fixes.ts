import type { Crs } from '../../crs/crs'
import { boundsOf } from '../../grid/bounds'
import { DataError } from '../../jobs/errors'
import type { Tracks } from '../../particles/tracks'
import { listLines } from '../csv/parse-table'
import type { ReadRequest } from '../format'

export interface Fix {
  time: number
  x: number
  y: number
}

export interface BadRow {
  line: number
  /** Follows "the file has": "no usable time". */
  fault: string
}

export interface RecordedTracks extends Tracks {
  /** Every row that was left out. The job's warnings name the first few of each kind. */
  badRows: BadRow[]
}

/** Gathers fixes in any order, and the rows that gave none. */
export class FixCollector {
  private readonly tracks = new Map<string, Fix[]>()
  private readonly badRows: BadRow[] = []
  private readonly examples = new Map<string, string>()

  add(label: string, fix: Fix): void {
    const fixes = this.tracks.get(label)
    if (fixes) fixes.push(fix)
    else this.tracks.set(label, [fix])
  }

  reject(line: number, fault: string, example = ''): void {
    this.badRows.push({ line, fault })
    if (!this.examples.has(fault)) this.examples.set(fault, example.trim().slice(0, 60))
  }

  /** `remedy` says what to do when nothing at all could be read. */
  finish({ file, name, job }: ReadRequest, crs: Crs | null, remedy: string): RecordedTracks {
    const { badRows } = this
    const faults = [...this.examples].map(([fault, example]) => {
      const lines = listLines(badRows.filter((row) => row.fault === fault).map((row) => row.line))
      return `${file.name} has ${fault} on ${lines}${example && ` (the first has ${JSON.stringify(example)})`}.`
    })
    if (this.tracks.size === 0) throw new DataError(`${faults.join(' ') || `${file.name} has no fixes.`} ${remedy}`)
    for (const fault of faults) job.warn(`${fault} The rest plays.`)

    const tracks = [...this.tracks.values()]
    const starts = new Uint32Array(tracks.length + 1)
    tracks.forEach((fixes, track) => (starts[track + 1] = starts[track] + fixes.length))
    const times = new Float64Array(starts[tracks.length])
    const coordinates = new Float64Array(2 * times.length)
    let next = 0
    for (const fixes of tracks) {
      for (const { time, x, y } of fixes.sort((a, b) => a.time - b.time)) {
        coordinates[2 * next] = x
        coordinates[2 * next + 1] = y
        times[next++] = time
      }
    }
    const firstTime = times.reduce((a, b) => Math.min(a, b))
    const lastTime = times.reduce((a, b) => Math.max(a, b))
    const labels = [...this.tracks.keys()]
    return {
      name,
      crs,
      bounds: boundsOf(coordinates)!,
      labels,
      starts,
      times,
      coordinates,
      firstTime,
      lastTime,
      badRows,
    }
  }
}

/** Longitudes may also run from 0 to 360. */
export function isOnEarth(longitude: number, latitude: number): boolean {
  return longitude >= -180 && longitude <= 360 && Math.abs(latitude) <= 90
}
