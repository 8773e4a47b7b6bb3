import { band, foldBand } from '../../region/assembly/fold-band'
import { countPackedNodesAnew } from '../../region/assembly/pack-tile'
import { depth } from './layout'
import { resolveRows, startRuns } from './resolve-runs'
import { events, listEvents, startEvents } from './row-events'

/** With their copy in the sort, this many events fill the second-level cache. */
const MANY_EVENTS = 1 << 15

/** Events are listed for 2^listLevel rows at a time: a whole band where they are few. */
let listLevel = 4

export function startSlab(): void {
  startEvents()
  startRuns()
  countPackedNodesAnew()
}

/** Adds the next band of the slab to `tiles`. */
export function rasterizeBand(index: i32, bandLevel: i32): void {
  band.clear()
  for (let row = 0; row < 1 << bandLevel;) {
    const level = min(listLevel, ctz(row | (1 << bandLevel)))
    listEvents((index << bandLevel) + row, level)
    resolveRows(1 << level)
    row += 1 << level
    if (events.length > MANY_EVENTS) listLevel = max(level - 1, 0)
    else if (level == listLevel && events.length < MANY_EVENTS / 2) listLevel++
  }
  foldBand(depth, bandLevel, true)
}
