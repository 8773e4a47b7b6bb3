/** Freeman's codes run anticlockwise from east. Rows count downwards, so north is -1. A 4-connected code is half of these. */
export const COL_STEPS = [1, 1, 0, -1, -1, -1, 0, 1]
export const ROW_STEPS = [0, -1, -1, -1, 0, 1, 1, 1]

export const CHAIN_CODE_VERSION = 1
