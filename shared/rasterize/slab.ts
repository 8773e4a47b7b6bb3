import type { Layout } from './layout'
import type { Plan } from './plan'

export interface BandRange {
  firstBand: number
  endBand: number
}

/** Some whole bands of rows, with all that a thread needs to rasterize them. Features are numbered within the slab. */
export interface Slab extends BandRange {
  layout: Layout
  bandLevel: number
  /** Four numbers each, ordered by first row. */
  edges: Float64Array
  edgeFeatures: Int32Array
  /** For each feature: its row in the layer, its class, and its rank, of which the highest wins a contested cell. */
  featureRows: Int32Array
  classes: Int32Array
  /** Empty when cells hold the number of features instead. */
  ranks: Int32Array
}

/** Cuts slabs out of a layer, from the top down. A plan has one cutter at a time. */
export class SlabCutter {
  constructor(
    private readonly plan: Plan,
    private readonly bandLevel: number,
  ) {
    plan.kernel.run.startCutting()
  }

  /** The slab's arrays last until the next cut. */
  cut({ firstBand, endBand }: BandRange): Slab {
    const { bandLevel } = this
    const { kernel, layout } = this.plan
    const { run } = kernel
    run.cutSlab(firstBand << bandLevel, endBand << bandLevel)
    return {
      layout,
      bandLevel,
      firstBand,
      endBand,
      edges: kernel.view(run.edges, Float64Array),
      edgeFeatures: kernel.view(run.edgeFeatures, Int32Array),
      featureRows: kernel.view(run.featureRows, Int32Array),
      classes: kernel.view(run.classes, Int32Array),
      ranks: kernel.view(run.ranks, Int32Array),
    }
  }
}

/** A slab with arrays of its own, which can go to another thread. */
export function copyOfSlab(slab: Slab): Slab {
  return {
    ...slab,
    edges: slab.edges.slice(),
    edgeFeatures: slab.edgeFeatures.slice(),
    featureRows: slab.featureRows.slice(),
    classes: slab.classes.slice(),
    ranks: slab.ranks.slice(),
  }
}
