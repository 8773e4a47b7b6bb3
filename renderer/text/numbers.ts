import type { Crs } from '../../shared/crs/crs'
import { unitSymbol } from '../../shared/jobs/wording'

/** The window is in English, and its figures match the command line's whatever the system's locale. */
const LOCALE = 'en-US'

export function formatCount(count: number): string {
  return count.toLocaleString(LOCALE)
}

export function countOf(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`
}

export function formatRounded(value: number, digits = 3): string {
  return value.toLocaleString(LOCALE, { maximumSignificantDigits: digits })
}

/** Drops decimals beyond so many significant digits, but no digit before the point. */
export function roundDecimals(value: number, digits: number): number {
  return Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits))
}

/** For estimates, where more than two digits would be a false promise. */
export function formatRoughly(count: number): string {
  return count.toLocaleString(LOCALE, {
    notation: count < 1e6 ? 'standard' : 'compact',
    compactDisplay: 'long',
    maximumSignificantDigits: 2,
  })
}

/** In the largest of `units`, which ascend, that the value reaches once it is rounded. */
function formatInUnits(value: number, units: readonly [name: string, size: number][], digits: number): string {
  const rounded = Number(value.toPrecision(digits))
  const [name, size] = units.filter(([, unit]) => rounded >= unit).at(-1) ?? units[0]
  return `${formatRounded(rounded / size, digits)} ${name}`
}

export function formatMetres(metres: number): string {
  return formatInUnits(
    metres,
    [
      ['mm', 0.001],
      ['cm', 0.01],
      ['m', 1],
      ['km', 1000],
    ],
    3,
  )
}

export function formatBytes(bytes: number): string {
  return formatInUnits(
    bytes,
    [
      ['B', 1],
      ['kB', 1e3],
      ['MB', 1e6],
      ['GB', 1e9],
      ['TB', 1e12],
    ],
    2,
  )
}

export function formatDuration(ms: number): string {
  return formatInUnits(
    Math.round(ms),
    [
      ['ms', 1],
      ['s', 1000],
      ['min', 60_000],
    ],
    2,
  )
}

/** A length on the ground where that is known, and in the layer's own units otherwise. */
export function formatLength(metres: number | null, units: number): string {
  return metres === null ? `${formatRounded(units)} units` : formatMetres(metres)
}

export function formatCoordinate(value: number, crs: Crs | null): string {
  if (crs) return value.toFixed(crs.geographic ? 6 : 2)
  return String(Number(value.toPrecision(9)))
}

export function formatLngLat(lng: number, lat: number): string {
  return `${Math.abs(lng).toFixed(5)}° ${lng < 0 ? 'W' : 'E'}, ${Math.abs(lat).toFixed(5)}° ${lat < 0 ? 'S' : 'N'}`
}

/** What follows a length in a CRS's own units. */
export function unitOf(crs: Crs | null | undefined): string {
  return unitSymbol(crs?.unit)
}
