import type { Job } from '../jobs/job'
import type { Layout } from './layout'
import type { Plan } from './plan'

export interface BandRange {
  firstBand: number
  endBand: number
}

/** Some whole bands of rows, whose edges lie in a kernel. */
export interface Cut extends BandRange {
  bandLevel: number
}

/** A cut with all that another thread needs to rasterize it, in one buffer. Features are numbered within the slab. */
export interface Slab extends Cut {
  layout: Layout
  /** Four numbers each, ordered by first row. */
  edges: Float64Array<ArrayBuffer>
  edgeFeatures: Int32Array
  /** For each feature: its row in the layer, its class, and its rank, of which the highest wins a contested cell. */
  featureRows: Int32Array
  classes: Int32Array
  /** Empty when cells hold the number of features instead. */
  ranks: Int32Array
}

export const SLAB_COLUMNS = ['edges', 'edgeFeatures', 'featureRows', 'classes', 'ranks'] as const

/** About a millisecond of sorting. */
const EDGES_AT_ONCE = 1 << 16

/** Cuts slabs out of a layer, from the top down. A plan has one cutter at a time. */
export class SlabCutter {
  private constructor(
    private readonly plan: Plan,
    private readonly bandLevel: number,
  ) {}

  /** The edges are sorted only now, since they are weighed faster in the layer's order. */
  static async start(plan: Plan, bandLevel: number, job: Job): Promise<SlabCutter> {
    const { run } = plan.kernel
    for (let done = 0; done < 1; done = run.sortPicked(EDGES_AT_ONCE)) await job.checkpoint('Sorting edges', done)
    run.startCutting()
    return new SlabCutter(plan, bandLevel)
  }

  /** Its edges stay in the plan's kernel until the next cut. */
  cut(range: BandRange): Cut {
    const { bandLevel } = this
    this.plan.kernel.run.cutSlab(range.firstBand << bandLevel, range.endBand << bandLevel)
    return { ...range, bandLevel }
  }

  /** New memory is slow to write, so the slab goes into `used` if it fits. */
  cutOut(range: BandRange, used?: ArrayBuffer): Slab {
    const cut = this.cut(range)
    const { kernel, layout } = this.plan
    const edges = kernel.view(kernel.run.edges, Float64Array)
    const others = SLAB_COLUMNS.slice(1).map((column) => kernel.view(kernel.run[column], Int32Array))
    const size = others.reduce((sum, { byteLength }) => sum + byteLength, edges.byteLength)
    const buffer = used && used.byteLength >= size ? used : new ArrayBuffer(2 * size)
    const ownEdges = new Float64Array(buffer, 0, edges.length)
    ownEdges.set(edges)
    let offset = edges.byteLength
    const [edgeFeatures, featureRows, classes, ranks] = others.map((items) => {
      const copy = new Int32Array(buffer, offset, items.length)
      copy.set(items)
      offset += items.byteLength
      return copy
    })
    return { ...cut, layout, edges: ownEdges, edgeFeatures, featureRows, classes, ranks }
  }
}
