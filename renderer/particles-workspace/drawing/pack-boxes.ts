import type { Frame } from '../../../shared/particles/frame'
import type { CellShading } from '../playback'

/** Doublings of density from the faintest shade to the fullest, and the mean density's place among them. */
const OCTAVES = 9
const MEAN_OCTAVE = 2
const FULL = 0.99

/** Four numbers a box, as the shaders take them. An octree's empty and unmarked cubes would only hide the rest. */
export function packBoxes({ leaves, dimensions, statistics }: Frame, shading: CellShading): Float32Array {
  const total = leaves && shading !== 'none' ? leaves.counts.length : 0
  const packed = new Float32Array(4 * (total + 1))
  // The zeros that are skipped here are the outline of the whole cube.
  let filled = dimensions === 3 ? 4 : 0
  for (let box = 0; leaves && box < total; box++) {
    const at = (dimensions + 1) * box
    const depth = 31 - Math.clz32(1 / leaves.boxes[at + dimensions])
    const count = leaves.counts[box]
    let shade = 0
    if (shading === 'changes') shade = FULL * leaves.changed[box]
    else if (shading === 'density' && count > 0) {
      const octave = Math.log2(count / statistics.present) + dimensions * depth + MEAN_OCTAVE
      shade = Math.min(Math.max(octave / OCTAVES, 0.02), FULL)
    }
    if (dimensions === 3 && (shading === 'changes' ? shade : count) === 0) continue
    for (let axis = 0; axis < dimensions; axis++) packed[filled + axis] = leaves.boxes[at + axis]
    packed[filled + 3] = depth + shade
    filled += 4
  }
  return packed.subarray(0, filled)
}
