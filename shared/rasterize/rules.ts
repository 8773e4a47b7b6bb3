export type CellRule = 'center' | 'touched' | 'inside'

export type OverlapRule = 'last' | 'first' | 'min' | 'max' | 'count'

/**
 * How edges become cells: a cell rule for polygons, or `stroke` for lines and points, which take every cell that they
 * pass through.
 */
export type Coverage = CellRule | 'stroke'
