import type { Axis } from './chart'

export interface Scale {
  /** The pixel of a value; not finite for a value that the axis cannot show. */
  place(value: number): number
  min: number
  max: number
  ticks: { value: number; text: string }[]
}

type Range = [from: number, to: number]

/** `data` is the range of the values, and is empty if it runs backwards. Ticks are about `spacing` pixels apart. */
export function makeScale(axis: Axis, data: Range, [start, end]: Range, spacing: number): Scale {
  const room = Math.max(Math.abs(end - start) / spacing, 2)
  const range: Range = [axis.min ?? data[0], axis.max ?? data[1]]
  const round = axis.categories
    ? categoryTicks(axis.categories.length, room)
    : axis.scale === 'log'
      ? logTicks(range, room)
      : linearTicks(range, room, axis.whole ?? false)
  const min = axis.min ?? round.min
  const max = axis.max !== undefined && axis.max > min ? axis.max : round.max
  const warp = axis.scale === 'log' ? Math.log : (value: number): number => value
  const origin = warp(min)
  const stretch = (end - start) / (warp(max) - origin)
  const values = axis.hidden ? [] : round.values.filter((value) => value >= min && value <= max)
  return {
    min,
    max,
    place: (value) => start + (warp(value) - origin) * stretch,
    ticks: values.map((value) => ({ value, text: axis.categories?.[value] ?? tickText(value, values) })),
  }
}

interface Ticks {
  min: number
  max: number
  values: number[]
}

function categoryTicks(count: number, room: number): Ticks {
  const every = Math.ceil(count / (2 * room))
  const values = Array.from({ length: count }, (_, i) => i).filter((i) => i % every === 0)
  return { min: -0.5, max: Math.max(count, 1) - 0.5, values }
}

function linearTicks([low, high]: Range, room: number, whole: boolean): Ticks {
  if (!(low <= high)) [low, high] = [Number.isFinite(low) ? low : 0, Number.isFinite(low) ? low + 1 : 1]
  if (high - low <= Math.abs(low) * 1e-10)
    [low, high] = low === 0 ? [0, 1] : [low - Math.abs(low) / 2, low + Math.abs(low) / 2]
  const least = Math.max((high - low) / room, whole ? 1 : 0)
  const power = 10 ** Math.floor(Math.log10(least))
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10)
  const values = multiples(low, high, step)
  return { min: values[0], max: values[values.length - 1], values }
}

function logTicks([low, high]: Range, room: number): Ticks {
  if (!(low > 0 && low <= high)) [low, high] = [1, 10]
  const first = Math.floor(Math.log10(low))
  const last = Math.max(Math.ceil(Math.log10(high)), first + 1)
  const every = Math.ceil((last - first) / room)
  const factors = 3 * (last - first) <= room ? [1, 2, 5] : [1]
  const values = multiples(first, last, every).flatMap((power) => factors.map((factor) => Number(`${factor}e${power}`)))
  return { min: Number(`1e${first}`), max: Number(`1e${last}`), values }
}

/** The multiples of a step that enclose a range, without the noise of binary fractions. */
function multiples(low: number, high: number, step: number): number[] {
  const first = Math.floor(low / step + 1e-9)
  const count = Math.ceil(high / step - 1e-9) - first + 1
  return Array.from({ length: count }, (_, i) => Number(((first + i) * step).toPrecision(14)))
}

const UNITS: [number, string][] = [
  [1e12, 'T'],
  [1e9, 'G'],
  [1e6, 'M'],
  [1e3, 'k'],
]

function tickText(value: number, all: number[]): string {
  const size = Math.abs(value)
  if (size !== 0 && (size < 1e-3 || size >= 1e15)) return value.toExponential()
  const unit = all.some((other) => Math.abs(other) >= 1e4) ? UNITS.find(([least]) => size >= least) : undefined
  return unit ? `${Number((value / unit[0]).toPrecision(14))}${unit[1]}` : String(value)
}
