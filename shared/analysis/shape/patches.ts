import type { DataError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { LIMITS, overLimit, roughly } from '../../jobs/limits'
import { EMPTY, type RegionTree } from '../../region/tree'
import type { Ground } from '../ground/ground'
import { groundOf } from '../ground/ground-of'
import { forEachContact, numberLeaves, type Connectivity, type NumberedLeaves } from '../walk/contacts'
import { countUp } from '../../jobs/in-runs'
import { forEachLeaf, mapClasses } from '../walk/descend'
import { checkListable } from '../walk/listable'
import { foreseePatches } from './foresee-patches'

const STAGE = 'Finding patches'

/** Patches are numbered from 1 in Morton order. Patch 0 is all that is empty. */
export interface PatchLabels {
  leaves: NumberedLeaves
  patchOfLeaf: Int32Array
  count: number
  classOfPatch: Int32Array
}

/** Union-find over the leaves. */
export async function labelPatches(tree: RegionTree, connectivity: Connectivity, job: Job): Promise<PatchLabels> {
  await checkListable(tree, job)
  const leaves = await numberLeaves(tree, STAGE, job)
  const { classOf, limit } = leaves
  /** Zero for the leaf that stands for its set. */
  const parents = new Int32Array(limit)
  const find = (leaf: number): number => {
    for (let parent = parents[leaf]; parent; parent = parents[leaf]) {
      leaf = parents[parent] ? (parents[leaf] = parents[parent]) : parent
    }
    return leaf
  }
  await forEachContact(leaves, connectivity, STAGE, job, (own, other) => {
    const number = classOf(own)
    if (number === EMPTY || number !== classOf(other)) return
    const p = find(own)
    const q = find(other)
    if (p !== q) parents[Math.max(p, q)] = Math.min(p, q)
  })
  const patchOfLeaf = new Int32Array(limit)
  const classes = new Int32Array(limit)
  let count = 0
  await forEachLeaf(leaves, STAGE, job, (leaf) => {
    if (classOf(leaf) === EMPTY) return
    const patch = (patchOfLeaf[find(leaf)] ||= ++count)
    patchOfLeaf[leaf] = patch
    classes[patch] = classOf(leaf)
  })
  return { leaves, patchOfLeaf, count, classOfPatch: classes.subarray(0, count + 1) }
}

/** Both are indexed by patch number. */
export interface PatchSizes {
  cells: Float64Array
  areas: Float64Array
}

export async function measurePatches(labels: PatchLabels, ground: Ground, job: Job): Promise<PatchSizes> {
  const cells = new Float64Array(labels.count + 1)
  const areas = new Float64Array(labels.count + 1)
  await forEachLeaf(labels.leaves, 'Measuring patches', job, (leaf, col, row, level) => {
    const patch = labels.patchOfLeaf[leaf]
    if (patch === EMPTY) return
    const side = 1 << level
    cells[patch] += side * side
    areas[patch] += ground.area(col, row, side, side)
  })
  return { cells, areas }
}

/** Entry i of each array describes the patch whose value in `tree` is i + 1. */
export interface Patches extends PatchSizes {
  tree: RegionTree
  /** The patch's class in the source, whose value is `legend[class - 1]`. */
  classes: Int32Array
  unit: Ground['unit']
}

/** A tree has no more patches than cells, so the depth that is named is sure to fit. */
function tooManyPatches({ name, grid }: RegionTree, patches: number): DataError {
  const deepest = Math.min(Math.floor(Math.log2(LIMITS.classes) / 2), grid.depth - 1)
  const remedy = `It has ${roughly(patches)}. Sieve or coarsen it first: depth ${deepest} is sure to fit.`
  return overLimit(name, LIMITS.classes, 'patches', remedy)
}

/** Numbers the connected stretches of one class. */
export async function findPatches(source: RegionTree, connectivity: Connectivity, job: Job): Promise<Patches> {
  await checkListable(source, job)
  const foreseen = await foreseePatches(source, connectivity, LIMITS.classes, job)
  if (foreseen !== null) throw tooManyPatches(source, foreseen)
  const labels = await labelPatches(source, connectivity, job)
  if (labels.count > LIMITS.classes) throw tooManyPatches(source, labels.count)
  const ground = await groundOf(source.grid, job)
  const { cells, areas } = await measurePatches(labels, ground, job)
  const legend: number[] = []
  await countUp(labels.count, STAGE, job, (index) => legend.push(index + 1))
  const nodes = await mapClasses(labels.leaves, labels.patchOfLeaf, STAGE, job)
  return {
    tree: { ...source, name: `${source.name} patches`, field: 'patch', legend, ...nodes },
    classes: labels.classOfPatch.subarray(1),
    cells: cells.subarray(1),
    areas: areas.subarray(1),
    unit: ground.unit,
  }
}
