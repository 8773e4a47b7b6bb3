import { DataError } from '../../jobs/errors'
import { counted } from '../../jobs/wording'
import { checkSceneSize, ROUNDING, SceneBuilder, type Scene } from '../../projection/scene'
import { markedEncoding } from '../text/decode'
import { Lines, quoted } from './lines'

/** Bytes: 80 of comment and the number of triangles; then for each a normal, three corners and two spare bytes. */
const HEADER_SIZE = 84
const TRIANGLE_SIZE = 50

/** Reads ASCII or binary STL. Each `solid` of an ASCII file is an object. */
export function parseStl(bytes: Uint8Array, fileName: string, warn: (message: string) => void): Scene {
  const builder = new SceneBuilder(fileName)
  if (isBinary(bytes)) readBinary(bytes, fileName, builder, warn)
  else readText(new Lines(bytes, fileName), fileName, builder)
  const scene = builder.finish(ROUNDING.stored)
  if (scene.objectOfFace.length === 0) throw new DataError(`${fileName} has no triangles. Export the scene again.`)
  return scene
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
}

/** A binary file's comment may begin with "solid" too, so its size and its zero bytes decide. */
function isBinary(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_SIZE) return false
  if (bytes.length === HEADER_SIZE + TRIANGLE_SIZE * viewOf(bytes).getUint32(80, true)) return true
  const start = bytes.subarray(0, 1024)
  return start.includes(0) && !/facet/i.test(new TextDecoder(markedEncoding(start) ?? 'utf-8').decode(start))
}

function readBinary(bytes: Uint8Array, fileName: string, builder: SceneBuilder, warn: (message: string) => void): void {
  const view = viewOf(bytes)
  const claimed = view.getUint32(80, true)
  const room = Math.floor((bytes.length - HEADER_SIZE) / TRIANGLE_SIZE)
  if (claimed > room) {
    throw new DataError(
      `${fileName} is cut short, or is not STL: it promises ${counted(claimed, 'triangle')} and has room for ${room}. ` +
        'Copy or export it again.',
    )
  }
  // A program that streams its output may never go back to fill in the count.
  const count = claimed || room
  checkSceneSize(fileName, count, 3 * count)
  if (count < room) warn(`${fileName}: ignored what follows the ${counted(count, 'triangle')} that it promises.`)
  for (let triangle = 0; triangle < count; triangle++) {
    for (let corner = 1; corner <= 3; corner++) {
      const at = HEADER_SIZE + TRIANGLE_SIZE * triangle + 12 * corner
      const [x, y, z] = [view.getFloat32(at, true), view.getFloat32(at + 4, true), view.getFloat32(at + 8, true)]
      if (!Number.isFinite(x + y + z)) {
        throw new DataError(
          `${fileName}: triangle ${triangle + 1} has a corner that is NaN or infinite. Repair the mesh.`,
        )
      }
      builder.addCorner(x, y, z)
    }
    builder.endFace()
  }
}

function readText(lines: Lines, fileName: string, builder: SceneBuilder): void {
  const facets = lines.countStarting('endfacet').lines
  checkSceneSize(fileName, facets, 3 * facets)
  let inFacet = false
  let corners = 0
  while (lines.next()) {
    const { words } = lines
    const keyword = (words[0].toLowerCase() === 'end' ? words.slice(0, 2).join('') : words[0]).toLowerCase()
    const belongsInFacet = ['outer', 'vertex', 'endloop', 'endfacet'].includes(keyword)
    if (!belongsInFacet && !['solid', 'facet', 'endsolid', 'color'].includes(keyword)) {
      lines.fail(`${quoted(words[0])} is not an STL keyword`)
    }
    if (belongsInFacet !== inFacet) {
      lines.fail(
        inFacet ? `"endfacet" is missing before ${quoted(words[0])}` : `${quoted(words[0])} is outside any facet`,
      )
    }
    if (keyword === 'solid') builder.beginObject(words.slice(1).join(' ') || fileName)
    else if (keyword === 'facet') inFacet = true
    else if (keyword === 'vertex') {
      builder.addCorner(lines.coordinate(0), lines.coordinate(1), lines.coordinate(2))
      corners++
    } else if (keyword === 'endfacet') {
      if (corners < 3) lines.fail(`the facet has ${counted(corners, 'vertex', 'vertices')}, and needs 3`)
      corners = 0
      builder.endFace()
      inFacet = false
    }
  }
  if (inFacet) lines.fail('the file ends inside a facet')
}
