import { DataError } from '../../jobs/errors'
import { countUp } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import { LIMITS } from '../../jobs/limits'
import { Damage } from '../damage'
import { FeatureSize } from '../features/feature-size'
import type { FeatureTable } from '../features/reader'
import { Tally } from '../features/tally'
import type { ReadRequest } from '../format'
import { flatten, isObject, JsonFeatures, typeOf, type Dialect, type JsonObject } from '../geojson/gather-features'

/** An honest topology uses each arc about twice in an object. This bounds what a small file can unfold to. */
const MAX_ARC_USES = 64
const SPARE_ORDINATES = 1 << 24

/** A table for each object. The one that the file is named after, as in countries-10m.json, is the main one. */
export function topologyTables(topology: JsonObject, { file, name: fileStem }: ReadRequest): FeatureTable[] {
  const objects = Object.entries(isObject(topology.objects) ? topology.objects : {})
  if (objects.length === 0) throw new DataError(`${file.name} is a topology without objects. Export it again.`)
  const { newDialect, arcs, allowance } = unpackArcs(topology)
  const namesake = objects.find(([name]) => name === fileStem.split(/[-_.]/)[0])
  return objects.map(([name, object]) => ({
    name,
    minor: namesake && name !== namesake[0],
    async load(request) {
      const features = new JsonFeatures(newDialect(), request)
      const listed = isObject(object) && typeOf(object) === 'geometrycollection' ? object.geometries : null
      const members: unknown[] = Array.isArray(listed) ? listed : [object]
      if (allowance > LIMITS.vertices) await countAhead(members, arcs, request.job)
      for (const [index, member] of members.entries()) {
        if (index % 64 === 0) await request.job.checkpoint('Reading', index / members.length)
        features.add(member, isObject(member) ? member : {})
      }
      return features.finish(topology.crs)
    },
  }))
}

interface Arcs {
  /** Interleaved x, y. */
  arcs: number[][]
  /** The most ordinates that an object may unfold to. */
  allowance: number
  newDialect(this: void): Dialect
}

function unpackArcs({ arcs: given, transform }: JsonObject): Arcs {
  const quantized = isObject(transform)
  const [scaleX, scaleY, west, south] = quantized ? flatten([transform.scale, transform.translate]) : [1, 1, 0, 0]
  const place = (xy: number[]): number[] =>
    xy.map((value, i) => (i % 2 ? value * scaleY + south : value * scaleX + west))
  const arcs = (Array.isArray(given) ? given : []).map((arc: unknown) => {
    const xy = flatten(Array.isArray(arc) ? arc : [arc])
    // In a quantized arc, each position after the first is a step from the one before.
    if (quantized) for (let i = 2; i < xy.length; i++) xy[i] += xy[i - 2]
    return place(xy)
  })
  const allowance = SPARE_ORDINATES + MAX_ARC_USES * arcs.reduce((sum, arc) => sum + arc.length, 0)

  const newDialect = (): Dialect => {
    let left = allowance
    const path = (indexes: unknown[]): number[] => {
      const xy: number[] = []
      const size = new FeatureSize()
      for (const index of indexes) {
        const arc = typeof index === 'number' ? arcs[index < 0 ? ~index : index] : undefined
        if (!arc) throw new Damage('a geometry uses an arc that is not there')
        if ((left -= arc.length) < 0) throw new Damage(`its arcs are each used over ${MAX_ARC_USES} times`)
        size.addVertices(arc.length / 2)
        // An arc starts where the one before it ends.
        for (let i = xy.length > 0 ? 2 : 0; i < arc.length; i += 2) {
          const from = (index as number) < 0 ? arc.length - 2 - i : i
          xy.push(arc[from], arc[from + 1])
        }
      }
      return xy
    }
    return { pathKey: 'arcs', points: (positions) => place(flatten(positions)), path }
  }
  return { arcs, allowance, newDialect }
}

/** Refuses geometries whose arcs would unfold to too many vertices, from the arcs' lengths. */
async function countAhead(members: unknown[], arcs: number[][], job: Job): Promise<void> {
  const tally = new Tally()
  const countLists = (list: unknown): void => {
    if (!Array.isArray(list)) return
    let steps = 0
    for (const item of list as unknown[]) {
      if (typeof item === 'number') steps += Math.max((arcs[item < 0 ? ~item : item]?.length ?? 0) / 2 - 1, 0)
      else countLists(item)
    }
    tally.addPart(steps && steps + 1)
  }
  const countGeometry = (geometry: unknown): void => {
    if (!isObject(geometry)) return
    countLists(geometry.arcs)
    if (Array.isArray(geometry.geometries)) geometry.geometries.forEach(countGeometry)
  }
  await countUp(members.length, 'Counting', job, (index) => {
    countGeometry(members[index])
    tally.endFeature()
  })
}
