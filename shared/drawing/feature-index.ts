import Flatbush from 'flatbush'
import { boundsOf, type Bounds } from '../grid/bounds'
import type { Job } from '../jobs/job'
import { featureCount, type Geometry } from '../vector/layer'
import { VertexRuns } from './vertex-runs'

/** Small nodes shrink below a pixel sooner, and so stand in for their features at more zooms. */
const NODE_SIZE = 8

export interface FeatureVisitor {
  /** `size` is the longer side of the feature's box. */
  feature(feature: number, size: number): void
  /** Stands for one feature or many, all of them within `detail` of this point. */
  speck(x: number, y: number): void
}

/** Finds the features in a view. */
export class FeatureIndex {
  private constructor(
    readonly geometry: Geometry,
    readonly runs: VertexRuns,
    private readonly features: Uint32Array,
    private readonly tree: Flatbush | null,
  ) {}

  static build(geometry: Geometry, job: Job, include?: (feature: number) => boolean): Promise<FeatureIndex> {
    return FeatureIndex.over(geometry, new VertexRuns(geometry.coordinates), job, include)
  }

  /** An index of some of the same geometry, which shares what has been worked out about its vertices. */
  narrow(job: Job, include: (feature: number) => boolean): Promise<FeatureIndex> {
    return FeatureIndex.over(this.geometry, this.runs, job, include)
  }

  private static async over(
    geometry: Geometry,
    runs: VertexRuns,
    job: Job,
    include?: (feature: number) => boolean,
  ): Promise<FeatureIndex> {
    const { coordinates, partStarts, featureStarts } = geometry
    const firstVertex = (feature: number): number => partStarts[featureStarts[feature]]
    const features = new Uint32Array(featureCount(geometry))
    let count = 0
    for (let feature = 0; feature < features.length; feature++) {
      if (firstVertex(feature) < firstVertex(feature + 1) && (include?.(feature) ?? true)) features[count++] = feature
    }
    const tree = count > 0 ? new Flatbush(count, NODE_SIZE) : null
    for (let i = 0; i < count; i++) {
      if (i % 4096 === 0) await job.checkpoint('Indexing', i / count)
      const box = boundsOf(coordinates, firstVertex(features[i]), firstVertex(features[i] + 1))
      if (box) tree?.add(box[0], box[1], box[2], box[3])
    }
    tree?.finish()
    await job.checkpoint('Indexing', 1)
    return new FeatureIndex(geometry, runs, features, tree)
  }

  /** Around the indexed features; null if there are none. */
  get bounds(): Bounds | null {
    return this.tree && [this.tree.minX, this.tree.minY, this.tree.maxX, this.tree.maxY]
  }

  /**
   * Visits what meets the box `view`, in no set order. Flatbush's own search cannot stop at a small node, which is what
   * keeps a million features quick when zoomed out, so this walks its arrays: a node's children are consecutive boxes.
   */
  visit(view: Float64Array, detail: number, visitor: FeatureVisitor): void {
    if (!this.tree) return
    const { _boxes: boxes, _indices: indices, _levelBounds: levelEnds } = this.tree
    const visitSiblings = (first: number, level: number): void => {
      const end = Math.min(first + 4 * NODE_SIZE, levelEnds[level])
      for (let at = first; at < end; at += 4) {
        const west = boxes[at]
        const south = boxes[at + 1]
        const east = boxes[at + 2]
        const north = boxes[at + 3]
        if (west > view[2] || south > view[3] || east < view[0] || north < view[1]) continue
        const size = Math.max(east - west, north - south)
        if (size < detail) visitor.speck((west + east) / 2, (south + north) / 2)
        else if (level === 0) visitor.feature(this.features[indices[at >> 2]], size)
        else visitSiblings(indices[at >> 2], level - 1)
      }
    }
    visitSiblings(boxes.length - 4, levelEnds.length - 1)
  }
}
