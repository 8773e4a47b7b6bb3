export type CellRule = 'center' | 'touched' | 'inside'

export type OverlapRule = 'last' | 'first' | 'min' | 'max' | 'count'

/**
 * How edges become cells. Polygons follow a cell rule. Lines and points are a `stroke`, which takes every cell that it
 * passes through. A `chain` of border cells takes both its stroke and the centres inside it.
 */
export type Coverage = CellRule | 'stroke' | 'chain'
