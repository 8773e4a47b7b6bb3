import { METHOD_NAMES, METHODS, type Method } from '../../edge-trees/edge-tree'
import type { Size } from '../../edge-trees/measure'
import { MAX_DEPTH } from '../../grid/grid'
import type { Job } from '../../jobs/job'
import { bytesText } from './figures'
import type { TreeBuilder } from './tree-builder'

/** A method's smallest tree of some accuracy or, if that is not `reached`, the deepest one tried. */
export interface AtAccuracy extends Size {
  reached: boolean
}

export interface Verdict {
  sizes: Record<Method, AtAccuracy>
  smallest: Method
  sentence: string
}

/** Each level can make a tree four times larger, so a guess at the depth needed goes no further than this. */
const MOST_LEVELS_AT_ONCE = 4

/**
 * Finds the tree of fewest bytes that decides `accuracy` percent of the grid. A method that falls short at `depth` is
 * built deeper until it gets there or outgrows the best, so the winner does not depend on the depth asked for.
 */
export async function judge(builder: TreeBuilder, depth: number, accuracy: number, job: Job): Promise<Verdict> {
  const [west, , east] = builder.prepared.grid.extent
  const allowed = ((east - west) ** 2 * (100 - accuracy)) / 100
  const sizeWithin = async (method: Method, limit: number): Promise<AtAccuracy> => {
    const { byDepth } = await builder.measures(method, limit, job)
    const enough = byDepth.find(({ undecidedArea }) => undecidedArea <= allowed)
    return { ...(enough ?? byDepth[limit]), reached: enough !== undefined }
  }
  const { height, nodes, bytes } = (await builder.tree('lee-woo', depth, job)).measures
  const sizes: Verdict['sizes'] = {
    binary: await sizeWithin('binary', depth),
    abjn: await sizeWithin('abjn', depth),
    'lee-woo': { depth: height, nodes, bytes, undecidedArea: 0, reached: true },
  }
  for (const method of ['binary', 'abjn'] as const) {
    const best = sizes[ranking(sizes)[0]].bytes
    for (let size = sizes[method]; !size.reached && size.bytes < best && size.depth < MAX_DEPTH;) {
      // Along a border, each level halves the error and doubles the size.
      const wanted = Math.ceil(Math.log2(Math.min(size.undecidedArea / allowed, best / size.bytes)))
      const levels = Math.min(Math.max(wanted, 2), MOST_LEVELS_AT_ONCE)
      size = sizes[method] = await sizeWithin(method, Math.min(size.depth + levels, MAX_DEPTH))
    }
  }
  return { sizes, smallest: ranking(sizes)[0], sentence: sentenceFor(sizes, accuracy) }
}

function ranking(sizes: Verdict['sizes']): Method[] {
  return [...METHODS].sort((a, b) => +sizes[b].reached - +sizes[a].reached || sizes[a].bytes - sizes[b].bytes)
}

function sentenceFor(sizes: Verdict['sizes'], accuracy: number): string {
  const [first, ...others] = ranking(sizes)
  const cost = (method: Method): string =>
    `${bytesText(sizes[method].bytes)} ${method === 'lee-woo' ? 'and is exact' : `at depth ${sizes[method].depth}`}`
  const clauses = others.map((method) => {
    const { reached, depth, bytes } = sizes[method]
    if (reached) return `${METHOD_NAMES[method]} takes ${cost(method)}`
    const never = depth === MAX_DEPTH || accuracy === 100
    return `${METHOD_NAMES[method]} ${never ? 'does not get there' : `needs more than ${bytesText(bytes)}`}`
  })
  return `To decide ${accuracy}% of the area, ${METHOD_NAMES[first]} is smallest: it takes ${cost(first)}, while ${clauses.join(', and ')}.`
}
