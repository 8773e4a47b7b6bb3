import { describe, expect, it } from 'vitest'
import { WGS84 } from '../../../shared/crs/crs'
import { decompose } from '../../../shared/edge-trees/decompose'
import { buildEdgeGraph } from '../../../shared/edge-trees/edge-graph'
import { leafTag, OVERFLOW } from '../../../shared/edge-trees/edge-tree'
import { boundsOf } from '../../../shared/grid/bounds'
import { cellAt } from '../../../shared/grid/grid'
import { createJob } from '../../../shared/jobs/job'
import { VIEWS } from '../../../shared/projection/camera'
import { extrudeLayer } from '../../../shared/projection/extrude'
import { hideEdges } from '../../../shared/projection/hidden-edges'
import { prepareModel } from '../../../shared/projection/model'
import { randomSquares } from '../../../shared/projection/random-squares'
import { sampleCity } from '../../../shared/projection/sample-city'
import { SceneBuilder, standUpright } from '../../../shared/projection/scene'
import { projectedEdges, visibleSegments } from '../../../shared/projection/segments'
import { findVisibleFaces } from '../../../shared/projection/visible-faces'
import { box, layerOf } from '../../support/geometry'
import { seededRandom } from '../../support/random'
import { denseClasses, expectWellFormed } from '../../support/rasters'
import { cloningThreads, digest } from '../lockstep/cloning-threads'
import { cross, faceOf, observer, plus, unit } from './ray-casting'

const job = createJob()
const several = (count, make) => Array.from({ length: count }, make) as any[]
const flat = (west, south, east, north, z) => box(west, south, east, north).map(([x, y]) => [x, y, z])

function sceneOf(faces) {
  const builder = new SceneBuilder('test')
  for (const rings of faces) builder.addFace(...rings)
  return builder.finish()
}

/** Concave, holed and self-crossing faces at any tilt, some in one plane, and some hinged on a shared edge. */
function randomFaces({ between, integer, pick }) {
  const vector = () => several(3, () => between(-1, 1))
  return several(integer(1, 4), () => {
    const [centre, u] = [vector(), unit(vector())]
    const v = unit(cross(u, vector()))
    const star = (count, least, most, turns = 1, shift = 0) =>
      several(count, (_, i) => {
        const [angle, radius] = [(2 * Math.PI * turns * (i + between(0, 0.3))) / count, between(least, most)]
        return plus(plus(centre, u, shift + radius * Math.cos(angle)), v, radius * Math.sin(angle))
      })
    const face = pick([
      [star(integer(3, 4), 1, 1.5)],
      [star(9, 0.3, 1.6)],
      [star(6, 1, 1.6), star(4, 0.3, 0.6)],
      [star(5, 1, 1.5, 2)],
    ])
    return pick([[face], [face, [star(4, 0.5, 1, 1, 0.7)]], [face, [[face[0][1], face[0][0], vector()]]]])
  }).flat()
}

async function draw(scene, camera, depth, extent, options = {}) {
  const model = await prepareModel(scene, options, job)
  const result = await hideEdges(model, { camera, depth, extent }, job)
  const cells = denseClasses(result.tree, depth).join('').replaceAll('0', '.').replaceAll('1', '#')
  return { model, result, rows: cells.match(new RegExp(`.{${2 ** depth}}`, 'g')) }
}

async function segmentsOf(scene, camera, options = {}) {
  const { model, result } = await draw(scene, camera, 4, undefined, options)
  return visibleSegments(model, result)
}

function lengthOf({ coordinates: c }) {
  return several(c.length / 4, (_, i) => Math.hypot(c[4 * i] - c[4 * i + 2], c[4 * i + 1] - c[4 * i + 3])).reduce(
    (a, b) => a + b,
    0,
  )
}

it('agrees with ray casting', async () => {
  for (let seed = 0; seed < 25; seed++) {
    const random = seededRandom(seed)
    const { between, pick } = random
    const faces = randomFaces(random)
    const projection = pick(['parallel', 'perspective'])
    const camera = {
      projection,
      azimuth: between(0, 360),
      elevation: between(-90, 90),
      distance: pick([2, 6]),
      near: 1.2,
      target: [0, 0, 0],
    }
    const extent = [-2, -2, 2, 2]
    const { model, result, rows } = await draw(sceneOf(faces), camera, 5, extent)
    const eye = observer(camera, faces.map(faceOf))
    const places = eye.visiblePlaces(1 / 100, 2)
    expectWellFormed(result.tree)

    // Every visible point is in an edge cell, and every edge cell is within a sample's step of a visible point.
    const unmarked = places
      .map(([x, y]) => cellAt(result.tree.grid, x, y))
      .filter(({ col, row }) => rows[row][col] !== '#')
    const centres = several(1024, (_, i) => [((i % 32) + 0.5) / 8 - 2, 2 - ((i >> 5) + 0.5) / 8])
    const near = ([x, y], reach) =>
      places.some((place) => Math.abs(place[0] - x) < reach && Math.abs(place[1] - y) < reach)
    const unfounded = centres.filter((centre, i) => rows[i >> 5][i % 32] === '#' && !near(centre, 1 / 16 + 0.015))
    const { coordinates: c } = visibleSegments(model, result)
    const lines = several(c.length / 4, (_, i) => [...c.subarray(4 * i, 4 * i + 4)])
    const stray = lines.filter(
      ([x0, y0, x1, y1]) => Math.hypot(x1 - x0, y1 - y0) > 0.03 && !near([(x0 + x1) / 2, (y0 + y1) / 2], 0.015),
    )
    const undrawn = places.filter(([x, y]) =>
      lines.every(
        ([x0, y0, x1, y1]) =>
          Math.hypot(x - x0, y - y0) + Math.hypot(x - x1, y - y1) > Math.hypot(x1 - x0, y1 - y0) + 1e-6,
      ),
    )
    expect({ seed, unmarked, unfounded, stray, undrawn }).toEqual({
      seed,
      unmarked: [],
      unfounded: [],
      stray: [],
      undrawn: [],
    })

    const { tree } = await findVisibleFaces(model, { camera, depth: 5, extent } as any, job)
    expect(denseClasses(tree, 5).join()).toBe(centres.map(([x, y]) => eye.faceAt(x, y) + 1).join())
    expectWellFormed(tree)
  }
})

it('takes the same steps in TypeScript, in WebAssembly and on threads', async () => {
  const crowd = sceneOf(several(25, (_, seed) => randomFaces(seededRandom(seed))).flat())
  const inside = { projection: 'perspective', azimuth: 20, elevation: 15, distance: 90, near: 40 }
  const cases = [
    [crowd, VIEWS.front, 7],
    [randomSquares(500), VIEWS.top, 7],
    [sampleCity(3), VIEWS.side, 0],
    [sampleCity(3), inside, 11],
    [randomSquares(1), VIEWS.top, 2],
  ]
  for (const [scene, camera, depth] of cases as any) {
    const model = await prepareModel(scene, {}, job)
    const plain = await hideEdges(model, { camera, depth, plain: true }, job)
    expect(plain.steps.length).toBeLessThanOrEqual(depth + 1)
    for (const size of [0, 2]) {
      const { threads, posted } = cloningThreads(size)
      const tuned = await hideEdges(model, { camera, depth, objectsPerWorker: 1 }, createJob({ threads }))
      expect(posted).toHaveLength(size)
      expect(digest(tuned.steps)).toEqual(digest(plain.steps))
      expect(tuned.spans.flatMap((table) => [...table]).join()).toBe(plain.spans[0].join())
    }
  }
})

it('hides the same when it subdivides as when each pair of squares is compared', async () => {
  const scene = randomSquares(400, 3, 0.2)
  const { rows } = await draw(scene, VIEWS.top, 7, [0, 0, 1, 1])
  const squares = several(400, (_, i) => [...scene.vertices.subarray(12 * i, 12 * i + 3)])
  const expected = several(128, () => several(128, () => '.'))
  for (const square of squares) {
    for (const [along, far] of several(4, (_, side) => [side & 1, side >> 1])) {
      const at = square[1 - along] + 0.2 * far
      let left = [[square[along], square[along] + 0.2]]
      for (const other of squares.filter(
        (other) => other[2] > square[2] && other[1 - along] < at && at < other[1 - along] + 0.2,
      )) {
        left = left
          .flatMap(([a, b]) => [
            [a, Math.min(b, other[along])],
            [Math.max(a, other[along] + 0.2), b],
          ])
          .filter(([a, b]) => a < b)
      }
      for (const [a, b] of left) {
        for (let i = Math.floor(128 * a); i <= 128 * b; i++) {
          const [col, up] = along ? [Math.floor(128 * at), i] : [i, Math.floor(128 * at)]
          expected[127 - up][col] = '#'
        }
      }
    }
  }
  expect(rows).toEqual(expected.map((row) => row.join('')))
})

describe('awkward faces', () => {
  it('draws the top view with y upwards, and gives a grid line to the cell east or south of it', async () => {
    const { rows } = await draw(
      sceneOf([[flat(0, 4, 4, 8, 1)], [flat(2.5, 1.5, 6.5, 6.5, 0)]]),
      VIEWS.top,
      3,
      [0, 0, 8, 8],
    )
    expect(rows).toEqual([
      '#####...',
      '#...###.',
      '#...#.#.',
      '#...#.#.',
      '#####.#.',
      '..#...#.',
      '..#####.',
      '........',
    ])
  })

  it('shows a face that is edge-on as a line, which hides nothing', async () => {
    const wall = [
      [1, 0, 1],
      [1, 3, 1],
      [1, 3, 2],
      [1, 0, 2],
    ]
    expect(lengthOf(await segmentsOf(sceneOf([[wall], [flat(0, 1, 2, 2, 0)]]), VIEWS.top))).toBeCloseTo(3 + 6)
  })

  it('lets nothing show through a shared edge, whether it is drawn or left out', async () => {
    const [a, b, c, d] = flat(0, 0, 4, 4, 1)
    const scene = sceneOf([
      [[a, b, c]],
      [[a, d, c]],
      [
        [
          [1, 1, 0],
          [3, 3, 0],
          [1, 3, 0],
        ],
      ],
    ])
    expect(lengthOf(await segmentsOf(scene, VIEWS.top))).toBeCloseTo(16 + 4 * Math.SQRT2)
    expect(lengthOf(await segmentsOf(scene, VIEWS.top, { omitDiagonals: true }))).toBeCloseTo(16)
  })

  it('draws nine edges of a cube, and the same far from the origin', async () => {
    for (const far of [0, 6e6]) {
      const cube = extrudeLayer(layerOf([[box(far, far, far + 1, far + 1)]]), { height: 1 }, job)
      const { model, result } = await draw(cube, VIEWS.isometric, 6, undefined)
      expect(projectedEdges(result.projected).featureStarts).toHaveLength(12 + 1)
      expect(visibleSegments(model, result).featureStarts).toHaveLength(9 + 1)
      expect(lengthOf(visibleSegments(model, result))).toBeCloseTo(9 * Math.sqrt(2 / 3), 4)
    }
  })

  it('mends warped faces and skips those with no area, counting each', async () => {
    const warped = [
      [0, 0, 0],
      [1, 0, 0],
      [1, 1, 0.5],
      [0, 1, 0],
    ]
    const own = createJob()
    const model = await prepareModel(
      sceneOf([
        [warped],
        [
          [
            [0, 0, 0],
            [1, 1, 1],
            [2, 2, 2],
          ],
        ],
        [[[5, 5, 5]]],
        [],
      ]),
      {},
      own,
    )
    expect(own.warnings).toEqual(['test: cut 1 non-planar face into triangles.', 'test: skipped 3 faces with no area.'])
    const view = { camera: VIEWS.top, depth: 4, extent: [0, 0, 2, 2] } as any
    expect([...(await findVisibleFaces(model, view, job)).areaOfFace]).toEqual([1, 0, 0, 0])
    await expect(prepareModel(sceneOf([]), {}, job)).rejects.toThrow(/no face with any area/)
  })
})

it('gives segments that meet only at shared vertices, so that no Lee–Woo leaf overflows', async () => {
  const model = await prepareModel(sampleCity(), {}, job)
  for (const camera of [...Object.values(VIEWS), { projection: 'perspective', azimuth: 21, elevation: 33 }] as any) {
    const result = await hideEdges(model, { camera, depth: 6 }, job)
    const segments = visibleSegments(model, result)
    const graph = await buildEdgeGraph(segments, new Int32Array(segments.featureStarts.length - 1).fill(1), createJob())
    const { children } = await decompose(graph, result.tree.grid, 'lee-woo', job)
    expect(graph.ends.length / 2).toBe(segments.featureStarts.length - 1)
    expect([camera, children.filter((slot) => slot < 0 && leafTag(slot) === OVERFLOW).length]).toEqual([camera, 0])
  }
})

describe('scenes', () => {
  it('gives the visible area of each extruded feature', async () => {
    const layer = layerOf([[box(0, 0, 6, 6), box(1, 1, 3, 3)], [box(4, 4, 8, 8)], [], [box(1, 1, 2, 2)]], 'polygon', [
      5,
      '2',
      1,
      null,
    ])
    const own = createJob()
    const model = await prepareModel(extrudeLayer(layer, { height: 'value' }, own), {}, own)
    const areas = async (camera) => [
      ...(await findVisibleFaces(model, { camera, depth: 3, extent: [0, 0, 8, 8] }, job)).areaOfObject,
    ]
    expect(await areas(VIEWS.top)).toEqual([32, 12, 0, 1])
    expect(await areas(VIEWS.front)).toEqual([30, 4, 0, 0])
    expect(await areas(VIEWS.side)).toEqual([26, 8, 0, 0])
    expect(own.warnings).toEqual(['layer: left 1 feature flat, with no number in "value".'])
    expect(() => extrudeLayer(layerOf([[box(0, 0, 1, 1)]], 'polygon', ['tall']), { height: 'value' }, job)).toThrow(
      /no numbers/,
    )
  })

  it('lays a geographic layer out in metres', async () => {
    const scene = extrudeLayer({ ...layerOf([[box(10, 59.9995, 10.001, 60.0005)]]), crs: WGS84 }, { height: 9 }, job)
    const bounds = boundsOf((await segmentsOf(scene, VIEWS.top)).coordinates)
    expect(bounds.map(Math.round)).toEqual([-28, -56, 28, 56])
  })

  it('stands a scene upright', () => {
    expect([...standUpright(sceneOf([[[[1, 2, 3]]]])).vertices]).toEqual([1, -3, 2])
  })
})
