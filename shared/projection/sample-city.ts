import { seededRandom, type Random } from '../jobs/random'
import { addPrism, type Footprint } from './extrude'
import { SceneBuilder, type Scene, type Vector } from './scene'

type Ring = Footprint[number]
/** Builds on the block with this centre. */
type Building = (builder: SceneBuilder, x: number, y: number, random: Random) => void

/** Metres from one street to the next. */
const PITCH = 60

/** A small town in metres. `blocks` is the number along each side; the plan repeats after five. */
export function sampleCity(blocks = 5): Scene {
  const builder = new SceneBuilder('Sample city')
  const random = seededRandom(7)
  builder.beginObject('Ground')
  addPrism(builder, [rectangle(0, 0, blocks * PITCH + 12, blocks * PITCH + 12)], -5, 0)
  for (let row = 0; row < blocks; row++) {
    for (let col = 0; col < blocks; col++) {
      const [name, build] = BUILDINGS[PLAN[row % 5][col % 5]]
      const x = (col - (blocks - 1) / 2) * PITCH
      const y = ((blocks - 1) / 2 - row) * PITCH
      builder.beginObject(`${name} ${row + 1}-${col + 1}`)
      build(builder, x, y, random)
    }
  }
  return builder.finish()
}

function rectangle(x: number, y: number, width: number, length: number): Ring {
  return [0, 1, 2, 3].map((i) => [x + (i % 3 ? width : -width) / 2, y + (i < 2 ? -length : length) / 2])
}

function circle(x: number, y: number, radius: number, sides: number, turn = 0.5): Ring {
  return Array.from({ length: sides }, (_, i) => {
    const angle = (2 * Math.PI * (i + turn)) / sides
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]
  })
}

/** Joins outlines with as many corners each, and closes both ends. */
function loft(builder: SceneBuilder, ...sections: Vector[][]): void {
  for (const end of [sections[0], sections[sections.length - 1]]) {
    if (end.some((point) => String(point) !== String(end[0]))) builder.addFace(end)
  }
  sections.slice(1).forEach((section, index) => {
    const last = sections[index]
    section.forEach((point, i) =>
      builder.addFace([last[i], last[(i + 1) % last.length], section[(i + 1) % last.length], point]),
    )
  })
}

/** A surface of revolution, from pairs of a radius and a height. */
function lathe(builder: SceneBuilder, x: number, y: number, sides: number, profile: number[][]): void {
  loft(builder, ...profile.map(([radius, z]) => circle(x, y, radius, sides).map((point): Vector => [...point, z])))
}

/** A solid whose outline, of offsets and heights, is drawn out along x or y. */
function extrudeSideways(
  builder: SceneBuilder,
  x: number,
  y: number,
  axis: 'x' | 'y',
  length: number,
  outline: number[][],
): void {
  const section = (end: number): Vector[] =>
    outline.map(([side, z]) => (axis === 'y' ? [x + side, y + end, z] : [x + end, y + side, z]))
  loft(builder, section(-length / 2), section(length / 2))
}

function gable(width: number, eaves: number, ridge: number): number[][] {
  return [-1, 1, 1, 0, -1].map((side, i) => [(side * width) / 2, [0, 0, eaves, ridge, eaves][i]])
}

/** A box with a band for each storey. */
function storeys(builder: SceneBuilder, rings: Footprint, bottom: number, count: number, height: number): number {
  for (let storey = 0; storey < count; storey++)
    addPrism(builder, rings, bottom + storey * height, bottom + (storey + 1) * height)
  return bottom + count * height
}

const tower: Building = (builder, x, y, { integer }) => {
  let z = 0
  for (const side of [40, 30, 20]) z = storeys(builder, [rectangle(x, y, side, side)], z, integer(3, 6), 7)
  lathe(builder, x, y, 4, [
    [10, z],
    [2, z + 10],
    [0, z + 30],
  ])
}

const roundTower: Building = (builder, x, y, { integer }) => {
  addPrism(builder, [rectangle(x, y, 44, 44)], 0, 8)
  const z = storeys(builder, [circle(x, y, 17, 12)], 8, integer(6, 9), 9)
  addPrism(builder, [circle(x, y, 11, 12), circle(x, y, 8, 12)], z, z + 5)
}

const courtyard: Building = (builder, x, y, { integer }) => {
  storeys(builder, [rectangle(x, y, 46, 46), rectangle(x, y, 26, 26)], 0, integer(2, 4), 6)
}

const houses: Building = (builder, x, y, { integer, pick }) => {
  for (const [houseX, houseY] of rectangle(x, y, 25, 25)) {
    const eaves = integer(6, 12)
    extrudeSideways(builder, houseX, houseY, pick(['x', 'y']), 19, gable(14, eaves, eaves + 6))
    addPrism(builder, [rectangle(houseX + 3.5, houseY - 3.5, 2, 2)], eaves, eaves + 8)
  }
}

const dome: Building = (builder, x, y) => {
  extrudeSideways(builder, x, y, 'x', 52, gable(24, 16, 24))
  extrudeSideways(builder, x, y, 'y', 52, gable(24, 16, 24))
  const curve = [0, 1, 2, 3, 4, 5].map((i) => [17 * Math.cos(i * 0.27), 38 + 19 * Math.sin(i * 0.27)])
  lathe(builder, x, y, 16, [[16, 10], [16, 35], [18, 35], [18, 38], ...curve, [3, 57], [3, 63], [0, 70]])
}

const arch: Building = (builder, x, y) => {
  const vault = Array.from({ length: 11 }, (_, i) => [
    -10 * Math.cos((Math.PI * i) / 10),
    18 + 10 * Math.sin((Math.PI * i) / 10),
  ])
  extrudeSideways(builder, x, y, 'y', 10, [[-19, 0], [-10, 0], ...vault, [10, 0], [19, 0], [19, 34], [-19, 34]])
  addPrism(builder, [rectangle(x, y, 42, 14)], 34, 37)
  addPrism(builder, [rectangle(x, y, 34, 9)], 37, 42)
}

const park: Building = (builder, x, y, { between }) => {
  addPrism(builder, [circle(x, y, 9, 16), circle(x, y, 7.5, 16)], 0, 1.5)
  for (const [treeX, treeY] of circle(x, y, 20, 7)) {
    lathe(builder, treeX, treeY, 6, [
      [0.6, 0],
      [0.6, 3],
      [4, 3],
      [0, between(11, 16)],
    ])
  }
}

const BUILDINGS: Record<string, [name: string, build: Building]> = {
  T: ['Tower', tower],
  R: ['Round tower', roundTower],
  C: ['Courtyard', courtyard],
  H: ['Houses', houses],
  D: ['Dome', dome],
  A: ['Arch', arch],
  P: ['Park', park],
}

/** From the north. The tall buildings stand at the back of the isometric view. */
const PLAN = ['TRTCC', 'TCCHH', 'RCDPH', 'CHPHC', 'CHAPH']
