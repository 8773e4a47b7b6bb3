// The columns of one slab; ../slab.ts says what they mean.
import { Column } from '../../region/assembly/column'

/** An edge's four numbers. The top end comes first, so a shared border is the same from both sides. */
export const EDGE_SIZE = 4
export const X_TOP = 0
export const Y_TOP = 1
export const X_BOTTOM = 2
export const Y_BOTTOM = 3

export const edges = new Column<f64>()
export const edgeFeatures = new Column<i32>()
export const featureRows = new Column<i32>()
export const classes = new Column<i32>()
/** Empty when cells hold the number of features. */
export const ranks = new Column<i32>()
