export const PALETTE_NAMES = ['categories', 'viridis', 'cividis'] as const

export type PaletteName = (typeof PALETTE_NAMES)[number]

export const COLOR_BY = ['class', 'level', 'kind'] as const

/** Everything that decides a tile's pixels, besides the dataset. Opacity is left to the map. */
export interface LayerStyle {
  /** Quadtrees only. A region tree has one kind of leaf, so `kind` colours it by class. */
  colorBy: (typeof COLOR_BY)[number]
  /** Quadtrees only: the palette for classes. Levels always take an ordered one. */
  palette: PaletteName
  /** Quadtrees only: outline the blocks that are large enough on screen. */
  outlines: boolean
  /** Vector layers only, as #rrggbb. */
  color: string
}

export type Theme = 'light' | 'dark'
