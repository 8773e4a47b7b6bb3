import type { Job } from '../../jobs/job'
import { EMPTY, type RegionTree } from '../../region/tree'
import { compareValues } from '../../vector/attribute-table'
import { mapClasses } from '../walk/descend'
import { matchRules, type ClassRule } from './class-rules'

/** The first rule that matches a class gives its new value. A class that none matches keeps its own. */
export async function reclassify(tree: RegionTree, rules: readonly ClassRule[], job: Job): Promise<RegionTree> {
  const results = matchRules(tree, rules, (message) => job.warn(message)).map((rule, number) => {
    const value = number === EMPTY ? undefined : tree.legend[number - 1]
    return rule ? rule.result(value) : value
  })
  const legend = [...new Set(results)].filter((value) => value !== undefined).sort(compareValues)
  const numbers = new Map(legend.map((value, index) => [value, index + 1]))
  const classes = Int32Array.from(results, (value) => (value === undefined ? EMPTY : (numbers.get(value) ?? EMPTY)))
  const nodes = await mapClasses(tree, classes, 'Reclassifying', job)
  return { ...tree, name: `${tree.name} reclassified`, legend, ...nodes }
}
