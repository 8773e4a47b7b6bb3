import { DataError, UsageError } from '../jobs/errors'
import { counted, excerpt } from '../jobs/wording'

/** A byte for each feature of a layer: 1 where it is chosen. */
export type FeatureMask = Uint8Array

/** Reads a list such as "0,4,10-20", which numbers features from 0. */
export function parseFeatureList(list: string, count: number, layerName: string): FeatureMask {
  const mask = new Uint8Array(count)
  for (const item of list.trim() === '' ? [] : list.split(',')) {
    const found = /^(\d+)(?:\s*-\s*(\d+))?$/.exec(item.trim())
    const [first, last] = [Number(found?.[1]), Number(found?.[2] ?? found?.[1])]
    if (!(first <= last)) {
      throw new UsageError(
        `"${excerpt(item.trim())}" is not a feature number or a rising range. Write a list such as 0,4,10-20.`,
      )
    }
    if (last >= count) {
      throw new DataError(`${layerName} has no feature ${last}: it has ${counted(count, 'feature')}, numbered from 0.`)
    }
    mask.fill(1, first, last + 1)
  }
  return mask
}

export function formatFeatureList(mask: FeatureMask): string {
  const items: string[] = []
  for (let first = mask.indexOf(1); first >= 0;) {
    let end = first + 1
    while (mask[end]) end++
    items.push(end - first > 1 ? `${first}-${end - 1}` : String(first))
    first = mask.indexOf(1, end)
  }
  return items.join(',')
}

/** The chosen features, ascending. */
export function featuresOf(mask: FeatureMask): Uint32Array {
  const features = new Uint32Array(mask.length)
  let count = 0
  for (let feature = 0; feature < mask.length; feature++) if (mask[feature]) features[count++] = feature
  return features.slice(0, count)
}
