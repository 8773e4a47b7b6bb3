/** Faces cut into flat convex pieces of three or four corners, which a few linear tests describe fully. */
export interface Pieces {
  /** x, y and z of four corners each. A triangle repeats its last. */
  corners: Float64Array
  /** Four numbers each: the unit normal n, and k such that n·p = k on the plane. */
  planes: Float64Array
  faces: Int32Array
  kinds: Uint8Array
}

/** Part of a face, so its sides may be no edges at all. */
export const CUT = 0
/** A whole face, whose sides are edges but may be left out as diagonals. */
export const WHOLE = 1
/** A whole face whose sides are all drawn. */
export const OUTLINED = 2
