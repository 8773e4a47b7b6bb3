import type { LeafKind } from '../edge-trees/edge-tree'
import type { PaletteName } from './style'

/** Channels from 0 to 255. */
export type Rgb = readonly [red: number, green: number, blue: number]

/** Colours for new vector layers, in the order to hand them out. Each reads as a thin line on light and on dark. */
export const LAYER_COLORS: string[] = ['#3d85c6', '#d9730d', '#1b9e77', '#c2609b', '#b39412', '#8073d1', '#d1535c']

/** After Paul Tol's qualitative schemes, which stay distinct under the common kinds of colour blindness. */
const HUES = parseAll('#5b8fc7 #e8a35c #44aa99 #cc6677 #ddcc77 #8a78c4 #88ccee #999933 #b562a6 #4a9160 #eeaabb')

/** Each round through the hues is mixed this far towards white (above 0) or black (below). */
const SHADES = [0, 0.36, -0.2, 0.18, -0.34, 0.52, -0.1]

/** Even samples of matplotlib's colour maps (CC0). */
const RAMPS = {
  viridis: parseAll('#440154 #482878 #3e4989 #31688e #26828e #1f9e89 #35b779 #6ece58 #b5de2b #fde725'),
  cividis: parseAll('#00224e #123570 #3b496c #575d6d #707173 #8a8678 #a59c74 #c3b369 #e1cc55 #fee838'),
}

/** After Okabe and Ito's colour-blind-safe set. Each is a middle tone, so that edges show on it in either theme. */
const LEAF_KIND_COLORS: Record<LeafKind, string> = {
  homogeneous: '#7fa8cf',
  grey: '#6f7480',
  'dont-care': '#d55e00',
  'single-edge': '#3fae8f',
  'double-edge': '#e0a82e',
  'multi-edge': '#cc6fa5',
  overflow: '#7552c2',
}

/** The colour of a class, from 1 up to `classCount`, the largest class that covers a cell. */
export function classColor(palette: PaletteName, classNumber: number, classCount: number): string {
  return formatColor(classRgb(palette, classNumber, classCount))
}

/** The colour of the blocks of a level: dark for single cells, and lighter up to the root. */
export function levelColor(level: number, depth: number): string {
  return formatColor(levelRgb(level, depth))
}

export function leafKindColor(kind: LeafKind): string {
  return LEAF_KIND_COLORS[kind]
}

export function classRgb(palette: PaletteName, classNumber: number, classCount: number): Rgb {
  const index = Math.max(classNumber - 1, 0)
  if (palette !== 'categories') return sampleRamp(RAMPS[palette], classCount > 1 ? index / (classCount - 1) : 0.5)
  const shade = SHADES[Math.floor(index / HUES.length) % SHADES.length]
  return mix(HUES[index % HUES.length], shade > 0 ? [255, 255, 255] : [0, 0, 0], Math.abs(shade))
}

export function levelRgb(level: number, depth: number): Rgb {
  // The ramp's darkest end would vanish on a dark basemap.
  return sampleRamp(RAMPS.viridis, 0.12 + (0.88 * level) / Math.max(depth, 1))
}

export function parseColor(color: string): Rgb {
  const bits = parseInt(color.slice(1), 16)
  return [bits >> 16, (bits >> 8) & 255, bits & 255]
}

function parseAll(colors: string): Rgb[] {
  return colors.split(' ').map(parseColor)
}

function formatColor(rgb: Rgb): string {
  return `#${rgb.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`
}

function sampleRamp(stops: readonly Rgb[], fraction: number): Rgb {
  const position = Math.min(Math.max(fraction, 0), 1) * (stops.length - 1)
  const below = Math.min(Math.floor(position), stops.length - 2)
  return mix(stops[below], stops[below + 1], position - below)
}

function mix(from: Rgb, to: Rgb, share: number): Rgb {
  const channel = (i: number): number => Math.round(from[i] + (to[i] - from[i]) * share)
  return [channel(0), channel(1), channel(2)]
}
