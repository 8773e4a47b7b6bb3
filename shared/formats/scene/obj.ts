import { DataError } from '../../jobs/errors'
import { counted } from '../../jobs/wording'
import { Records } from '../../projection/records'
import { checkSceneSize, ROUNDING, SceneBuilder, type Scene } from '../../projection/scene'
import { Lines, quoted } from './lines'

/** Statements about looks and grouping, which change no edge. */
const IGNORED = new Set(
  'vt vn vp s mg usemtl mtllib usemap maplib bevel c_interp d_interp lod shadow_obj trace_obj ctech stech'.split(' '),
)

/** Statements that make or describe something other than a face. */
const UNDRAWN = new Set('p l curv curv2 surf cstype deg bmat step parm trim hole scrv sp end con call csh'.split(' '))

/** Reads Wavefront OBJ. Objects come from `o` lines, or from `g` lines as long as there has been no `o`. */
export function parseObj(bytes: Uint8Array, fileName: string, warn: (message: string) => void): Scene {
  const lines = new Lines(bytes, fileName)
  const faces = lines.countStarting('f')
  checkSceneSize(fileName, faces.lines, Math.max(faces.words, lines.countStarting('v').lines))
  const builder = new SceneBuilder(fileName)
  const vertices = new Records()
  const objects = new Map<string, number>()
  let objectName = fileName
  let hasObjects = false
  let undrawn = 0
  let unknown = 0
  let firstUnknown = ''

  while (lines.next()) {
    const { words } = lines
    const keyword = words[0].toLowerCase()
    if (keyword === 'v') vertices.add([lines.coordinate(0), lines.coordinate(1), lines.coordinate(2)])
    else if (keyword === 'f' || keyword === 'fo') {
      const object = objects.get(objectName) ?? builder.beginObject(objectName)
      objects.set(objectName, object)
      builder.resumeObject(object)
      for (const word of words.slice(1)) {
        const at = 3 * vertexNamed(word, vertices.length / 3, lines)
        builder.addCorner(vertices.values[at], vertices.values[at + 1], vertices.values[at + 2])
      }
      builder.endFace()
    } else if (keyword === 'o' || keyword === 'g') {
      hasObjects ||= keyword === 'o'
      if (keyword === 'o' || !hasObjects) objectName = words.slice(1).join(' ') || fileName
    } else if (UNDRAWN.has(keyword)) undrawn++
    // A damaged vertex would shift the number of every later one.
    else if (/^[vf][^a-z_]|^[^a-z]/.test(keyword)) lines.fail(`${quoted(words[0])} is not an OBJ statement`)
    else if (!IGNORED.has(keyword) && unknown++ === 0) firstUnknown = `${quoted(words[0])} on line ${lines.number}`
  }

  if (objects.size === 0) throw new DataError(`${fileName} has no faces (f lines). Export it as a polygon mesh in OBJ.`)
  if (undrawn > 0) warn(`${fileName}: left out ${counted(undrawn, 'statement')} of points, lines or curves.`)
  if (unknown > 0) warn(`${fileName}: ignored ${counted(unknown, 'unknown statement')}, first ${firstUnknown}.`)
  return builder.finish(ROUNDING.stored)
}

/** A corner is `v`, `v/vt`, `v//vn` or `v/vt/vn`. Vertices count from 1, or back from the latest if negative. */
function vertexNamed(word: string, count: number, lines: Lines): number {
  if (!/^[+-]?\d+(\/|$)/.test(word)) lines.fail(`${quoted(word)} is not a vertex number`)
  const number = parseInt(word, 10)
  const vertex = number < 0 ? count + number : number - 1
  if (vertex >= 0 && vertex < count) return vertex
  return lines.fail(`the face uses vertex ${number}, but vertices count from 1 and there are ${count} before it`)
}
