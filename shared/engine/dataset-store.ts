import type { Dataset } from '../datasets/dataset'
import { summarize, summarizeRegionInSteps } from '../datasets/summary'
import { footprintOf } from '../drawing/earth-bounds'
import { linkToEarth, type EarthLink } from '../crs/earth-link'
import { packError, UsageError } from '../jobs/errors'
import { createJob, type Job } from '../jobs/job'
import type { DatasetId, Loaded } from './protocol'
import { treeViewer } from './tree-viewer'
import { vectorViewer } from './vector-viewer'
import { NOTHING_IN_VIEW, type Viewer, type ViewerContext } from './view'

export interface Entry {
  dataset: Dataset
  viewer: Viewer
}

/** Puts a dataset in the store, in place of any other with the same id. */
export type Keep = (dataset: Dataset, job: Job) => Promise<Loaded>

/** The datasets that an engine holds. Calls about one id take effect in the order that they were made. */
export class DatasetStore {
  private readonly entries = new Map<DatasetId, Entry & { lifetime: AbortController }>()
  /** Settles, without ever rejecting, once the changes asked for so far are over. */
  private readonly changes = new Map<DatasetId, Promise<void>>()

  constructor(private readonly pause: () => Promise<void>) {}

  async get(id: DatasetId): Promise<Entry> {
    await this.changes.get(id)
    const entry = this.entries.get(id)
    if (!entry) throw new UsageError(`No open dataset has the id "${id}". Open the layer again.`)
    return entry
  }

  /** Runs work that may make the dataset for an id. If it fails or keeps nothing, the id stays as it was. */
  change<Result>(id: DatasetId, work: (keep: Keep) => Promise<Result>): Promise<Result> {
    const earlier = this.changes.get(id) ?? Promise.resolve()
    const result = earlier.then(() => work((dataset, job) => this.keep(id, dataset, job)))
    const forget = (): void => {
      if (this.changes.get(id) === over) this.changes.delete(id)
    }
    const over: Promise<void> = result.then(forget, forget)
    this.changes.set(id, over)
    return result
  }

  /** Closing what is not open does nothing, so the window need not know whether a cancelled call got that far. */
  close(id: DatasetId): Promise<void> {
    return this.change(id, () => Promise.resolve(this.drop(id)))
  }

  private drop(id: DatasetId): void {
    this.entries.get(id)?.lifetime.abort()
    this.entries.delete(id)
  }

  private async keep(id: DatasetId, dataset: Dataset, job: Job): Promise<Loaded> {
    const summary = dataset.kind === 'region' ? await summarizeRegionInSteps(dataset, job) : summarize(dataset)
    const { name, crs, bounds } = summary
    let link: EarthLink | null = null
    try {
      link = crs && (await linkToEarth(crs))
    } catch (error) {
      // Whatever is wrong with the CRS, the data is still worth opening.
      const { message } = packError(error)
      job.warn(`${name} cannot be placed on the earth, so it is drawn on a plain plane. ${message}`)
    }
    link?.warnings.forEach((warning) => job.warn(warning))
    const earthBounds = (link && bounds && footprintOf(bounds, link)?.bounds) ?? null
    if (link && bounds && !earthBounds) {
      job.warn(`${name} has coordinates that lie nowhere on the earth in ${crs?.name}. Check that this is its CRS.`)
    }

    const lifetime = new AbortController()
    const viewer = viewerOf(dataset, { link, job: createJob({ signal: lifetime.signal, pause: this.pause }) })
    await job.checkpoint('Placing', 1)
    this.drop(id)
    this.entries.set(id, { dataset, viewer, lifetime })
    return { summary, earthBounds, warnings: job.warnings }
  }
}

function viewerOf(dataset: Dataset, context: ViewerContext): Viewer {
  switch (dataset.kind) {
    case 'vector':
      return vectorViewer(dataset, context)
    case 'region':
    case 'edge-tree':
      return treeViewer(dataset, context)
    default:
      return () => Promise.resolve(NOTHING_IN_VIEW)
  }
}
