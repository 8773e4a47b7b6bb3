import type { Theme } from '../../../shared/drawing/style'

/** Colours as #rrggbb. The two ends of each pair differ along blue and orange, which colour blindness keeps. */
export interface Inks {
  particle: string
  /** Particles with a hue go from `cool` to `warm` and back, through `bright` on one side and `deep` on the other. */
  cool: string
  warm: string
  bright: string
  deep: string
  line: string
  sparse: string
  dense: string
  changed: string
  exit: string
  obstacle: string
}

export const INKS: Record<Theme, Inks> = {
  light: {
    particle: '#12306b',
    cool: '#1550c0',
    warm: '#c9480a',
    bright: '#0c8a72',
    deep: '#6a1f8f',
    line: '#4a5b78',
    sparse: '#5aa9e6',
    dense: '#7a5fe0',
    changed: '#f08a12',
    exit: '#d1344b',
    obstacle: '#8c8a78',
  },
  dark: {
    particle: '#bfe0ff',
    cool: '#62b0ff',
    warm: '#ffa552',
    bright: '#a6f5d5',
    deep: '#c07af0',
    line: '#7f95bd',
    sparse: '#2a6fc0',
    dense: '#8a55e8',
    changed: '#f59e2b',
    exit: '#ff7a8a',
    obstacle: '#7c8270',
  },
}
