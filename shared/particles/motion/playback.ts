import type { Grid } from '../../grid/grid'
import type { Motion, Particles } from '../particles'
import type { Tracks } from '../tracks'

/**
 * Plays tracks back, straight from fix to fix. A track shows from the step nearest its first fix to the step nearest
 * its last, so that even one shorter than a step is seen.
 */
export class Playback implements Motion {
  constructor(
    private readonly particles: Particles,
    private readonly tracks: Tracks,
    private readonly grid: Grid,
    private readonly steps: number,
  ) {}

  timeAt(step: number): number {
    const { firstTime, lastTime } = this.tracks
    return firstTime + ((lastTime - firstTime) * step) / this.steps
  }

  move(step: number): void {
    const { positions, ids, count } = this.particles
    const { starts, times, coordinates, crs, firstTime, lastTime } = this.tracks
    const { extent } = this.grid
    const side = extent[2] - extent[0]
    const now = this.timeAt(step)
    const halfStep = (lastTime - firstTime) / this.steps / 2
    const wraps = crs !== null && crs.geographic && crs.unit === 'degree'
    for (let particle = 0; particle < count; particle++) {
      let before = starts[ids[particle]]
      let after = starts[ids[particle] + 1] - 1
      if (now < times[before] - halfStep || now > times[after] + halfStep) {
        positions[2 * particle] = positions[2 * particle + 1] = NaN
        continue
      }
      while (after - before > 1) {
        const middle = (before + after) >>> 1
        if (times[middle] <= now) before = middle
        else after = middle
      }
      const span = times[after] - times[before]
      const share = span > 0 ? Math.max(0, Math.min(1, (now - times[before]) / span)) : 1
      const from = coordinates[2 * before]
      const to = coordinates[2 * after]
      // A leg over the seam of the longitudes, at 180° or at 0° and 360°, goes the short way.
      const turn = wraps && Math.abs(to - from) > 180 ? 360 * Math.sign(from - to) : 0
      let x = from + share * (to + turn - from)
      const seam = Math.max(from, to) > 180 ? 360 : 180
      if (turn !== 0 && (x > seam || x < seam - 360)) x -= turn
      const y = coordinates[2 * before + 1] + share * (coordinates[2 * after + 1] - coordinates[2 * before + 1])
      positions[2 * particle] = (x - extent[0]) / side
      positions[2 * particle + 1] = (extent[3] - y) / side
    }
  }
}
