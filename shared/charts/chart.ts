/** What a chart shows. It is plain data, so it can come from the engine, and serves a page and the window alike. */
export interface ChartSpec {
  /** The accessible name. It is not drawn: the page or panel supplies the heading. */
  title: string
  x: Axis
  y: Axis
  series: Series[]
  /** By default, there is a legend if there are several series. */
  legend?: boolean
}

export interface Axis {
  label: string
  /** A log axis leaves out values of 0 and below. */
  scale?: 'linear' | 'log'
  /** By default, the data's range grown to round numbers. */
  min?: number
  max?: number
  /** Ticks fall on whole numbers only. */
  whole?: boolean
  /** Names for the values 0, 1, 2 and so on, in place of numbers. */
  categories?: string[]
  /** No ticks, label or grid, as for the height of a strip of bands. */
  hidden?: boolean
}

export type Series = PointSeries | BandSeries

interface Look {
  name: string
  /** Picks a colour, a marker and a dash pattern together. By default it is the series' place in the list. */
  look?: number
  color?: string
}

/** A point that is not finite leaves a gap. A step holds each y until the next x. Bars at one x stand side by side. */
export interface PointSeries extends Look {
  kind: 'line' | 'step' | 'scatter' | 'bar'
  x: ArrayLike<number>
  y: ArrayLike<number>
  /** Whether a line marks its points. By default it does if they are few. */
  markers?: boolean
}

/** Intervals along one axis, each shaded across the whole of the other. */
export interface BandSeries extends Look {
  kind: 'band'
  along: 'x' | 'y'
  spans: [from: number, to: number][]
  /** From 0 to 1. By default a band is faint, as a backdrop to other series. */
  opacity?: number
}
