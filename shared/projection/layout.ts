// The tables of a projected scene, which the rule in TypeScript and the one in AssemblyScript both read. Places are in
// cells, with y downwards. Depth grows away from the eye, and is linear in x and y across a flat face.

/** A piece is inside where A·x + B·y + C >= 0 for each of four sides: four As, then four Bs, then four Cs. */
export const SIDE_A = 0
export const SIDE_B = 4
export const SIDE_C = 8
/** Its depth is SLOPE_X·x + SLOPE_Y·y + DEPTH. */
export const SLOPE_X = 12
export const SLOPE_Y = 13
export const DEPTH = 14
/** What is no farther behind it than this lies in its plane, and is not hidden. */
export const SLACK = 15
export const MIN_X = 16
export const MIN_Y = 17
export const MAX_X = 18
export const MAX_Y = 19
export const NEAREST = 20
export const FACE = 21
export const PIECE_SIZE = 22

/** An edge is x, y and depth at one end, then at the other. */
export const EDGE_SIZE = 6

/** A span is a visible part of an edge: the edge's number, and the shares of its length at which the part starts and ends. */
export const SPAN_SIZE = 3

/** A node with no more pairs of a piece and an edge than this is solved outright. */
export const FEW_PAIRS = 160
