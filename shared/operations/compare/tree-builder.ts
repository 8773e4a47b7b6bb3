import type { EdgeTree, Method } from '../../edge-trees/edge-tree'
import { measureInJob, type Measures } from '../../edge-trees/measure'
import { gridOver } from '../../grid/choose-grid'
import type { Grid } from '../../grid/grid'
import type { Job } from '../../jobs/job'
import type { VectorLayer } from '../../vector/layer'
import {
  buildEdgeTree,
  prepareDecomposition,
  type DecompositionSettings,
  type PreparedDecomposition,
} from '../queries/prepare-decomposition'

export interface BuiltTree {
  tree: EdgeTree
  measures: Measures
  /** Subdividing alone: without listing the edges, which the methods share, and without pauses for other work. */
  ms: number
}

/** Builds the trees of one layer at any depth from one edge graph, and remembers what a change of depth leaves alone. */
export class TreeBuilder {
  private readonly latest = new Map<Method, BuiltTree>()
  private readonly measured = new Map<string, Measures>()

  private constructor(readonly prepared: PreparedDecomposition) {}

  static async prepare(layer: VectorLayer, settings: DecompositionSettings, job: Job): Promise<TreeBuilder> {
    return new TreeBuilder(await prepareDecomposition(layer, settings, job, 'binary'))
  }

  /** Throws if the coordinates are too coarse for the depth. */
  gridAt(depth: number): Grid {
    const { grid } = this.prepared
    return { ...grid, depth: gridOver(grid.extent, { depth }, grid.crs).depth }
  }

  async tree(method: Method, depth: number, job: Job): Promise<BuiltTree> {
    const known = this.latest.get(method)
    if (known && (method === 'lee-woo' || known.tree.grid.depth === depth)) return known
    const built = await this.build(method, depth, job)
    this.latest.set(method, built)
    return built
  }

  /** For a tree that need not be kept. */
  async measures(method: Method, depth: number, job: Job): Promise<Measures> {
    return this.measured.get(`${method} ${depth}`) ?? (await this.build(method, depth, job)).measures
  }

  private async build(method: Method, depth: number, job: Job): Promise<BuiltTree> {
    await job.checkpoint('Decomposing', 0)
    let start = performance.now()
    const checkpoint: Job['checkpoint'] = async (stage, fraction) => {
      const paused = performance.now()
      await job.checkpoint(stage, fraction)
      start += performance.now() - paused
    }
    const grid = { ...this.prepared.grid, depth }
    const tree = await buildEdgeTree({ ...this.prepared, grid }, method, { ...job, checkpoint })
    const ms = performance.now() - start
    const measures = await measureInJob(tree, job)
    this.measured.set(`${method} ${depth}`, measures)
    return { tree, measures, ms }
  }
}
