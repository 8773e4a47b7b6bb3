import type { TableDataset } from '../../datasets/dataset'
import type { Job } from '../../jobs/job'
import { foldMerging } from '../../lockstep/fold'
import type { Scene } from '../../projection/scene'
import type { VisibleFaces } from '../../projection/visible-faces'
import { classify } from '../../rasterize/classify'
import { EMPTY_LEAF, type RegionTree } from '../../region/tree'
import { createTable, type Field } from '../../vector/attribute-table'

export interface VisibleArea {
  object: string
  /** Numbered from 0 in the order of the scene. Absent where areas are per object. */
  face?: number
  /** In the picture, in scene units squared. */
  area: number
}

/** What can be seen, largest first. */
export function listAreas(scene: Scene, visible: VisibleFaces, per: 'object' | 'face'): VisibleArea[] {
  const { objectNames, objectOfFace } = scene
  const all: VisibleArea[] =
    per === 'object'
      ? Array.from(visible.areaOfObject, (area, object) => ({ object: objectNames[object], area }))
      : Array.from(visible.areaOfFace, (area, face) => ({ object: objectNames[objectOfFace[face]], face, area }))
  return all.filter(({ area }) => area > 0).sort((a, b) => b.area - a.area)
}

export function tableOfAreas(name: string, rows: VisibleArea[], per: 'object' | 'face'): TableDataset {
  const fields: (Field & { name: keyof VisibleArea })[] = [
    { name: 'object', type: 'text' },
    { name: 'area', type: 'real' },
  ]
  if (per === 'face') fields.unshift({ name: 'face', type: 'integer' })
  const table = createTable(fields, rows.length, (index) => rows.map((row) => row[fields[index].name] ?? null))
  return { kind: 'table', name, table }
}

/** Objects of one name are one class. */
export async function treeOfObjects(scene: Scene, { tree, steps }: VisibleFaces, job: Job): Promise<RegionTree> {
  const { legend, ofFeature } = await classify(scene.objectNames, 'last', job)
  const relabel = (verdict: number): number =>
    verdict < EMPTY_LEAF ? ~ofFeature[scene.objectOfFace[~verdict - 1]] : verdict
  const relabelled = steps.map((step) => ({ ...step, verdicts: step.verdicts.map(relabel) }))
  return { ...tree, field: 'object', legend, ...(await foldMerging(relabelled, job)) }
}
