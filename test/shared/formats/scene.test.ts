import { describe, expect, it } from 'vitest'
import { parseObj } from '../../../shared/formats/scene/obj'
import { parseStl } from '../../../shared/formats/scene/stl'

/** Each face as its object's name and its corners, followed by the warnings. */
function read(parse, contents) {
  const warnings = []
  const scene = parse(Buffer.from(contents), 'a', (message) => warnings.push(message))
  const faces = [...scene.objectOfFace].map((object, face) => {
    const corners = scene.corners.subarray(
      scene.ringStarts[scene.faceStarts[face]],
      scene.ringStarts[scene.faceStarts[face + 1]],
    )
    return [
      scene.objectNames[object],
      ...[...corners].map((v) => scene.vertices.subarray(3 * v, 3 * v + 3).join()),
    ].join(' ')
  })
  return [...faces, ...warnings]
}

const CORNERS = '0,0,0 1.5,0,0 0,2,-3'

describe('OBJ', () => {
  const VERTICES = 'v 0 0 0\nv 1.5 0 0 1\nv -0 2e0 -3 0.1 0.2 0.3\n'

  it('reads every form of corner, objects, comments and continued lines', () => {
    const text = `# a comment\n${VERTICES}vn 0 0 1\ng café 1\nf 1/1 2//1 3/1/1 # one\no b\ng part\nf -3 \\\n\t-2 -1\nl 1 2\nshine 2`
    const expected = [
      `café 1 ${CORNERS}`,
      `b ${CORNERS}`,
      expect.stringMatching(/1 statement of/),
      expect.stringMatching(/"shine" on line 13/),
    ]
    const saved = [
      text,
      `\ufeff${text.replaceAll('\n', '\r\n')}\r\n\x1a`,
      text.replaceAll('\n', '\r'),
      text.replace('1.5', '1,5'),
    ]
    for (const contents of [...saved, Buffer.from(text, 'latin1'), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
      expect(read(parseObj, contents)).toEqual(expected)
    }
  })

  it.each([
    ['f 1 2 4', /line 4: the face uses vertex 4/],
    ['f 0 1 2', /line 4: the face uses vertex 0/],
    ['\nf 1 2 2.5', /line 5: "2.5" is not a vertex number/],
    ['v 1 2', /line 4: a vertex needs/],
    ['v 1 2 nan', /line 4: "nan" is not a finite number/],
    ['v 1 2 1e999', /line 4: "1e999"/],
    ['v1 2 3', /line 4: "v1" is not an OBJ statement/],
    ['', /has no faces/],
  ])('refuses %j', (line, message) => expect(() => read(parseObj, VERTICES + line)).toThrow(message))
})

describe('STL', () => {
  const FACET = 'facet normal 0 0 0\n outer loop\n vertex 0 0 0\n vertex 1.5 0 0\n vertex 0 2 -3\n endloop\nendfacet\n'

  function binary(claimed, z = -3) {
    const bytes = Buffer.alloc(134)
    bytes.write('solid, although binary')
    bytes.writeUInt32LE(claimed, 80)
    ;[0, 0, 0, 1.5, 0, 0, 0, 2, z].forEach((value, i) => bytes.writeFloatLE(value, 96 + 4 * i))
    return bytes
  }

  it('reads text with several solids', () => {
    const text = `solid one\n${FACET}endsolid\n${`solid two\n${FACET}end solid`.toUpperCase()}`
    for (const contents of [text, Buffer.from(`\ufeff${text}`, 'utf16le')]) {
      expect(read(parseStl, contents)).toEqual([`one ${CORNERS}`, `TWO ${CORNERS}`])
    }
  })

  it('reads binary, also with no count or with padding', () => {
    for (const bytes of [binary(1), binary(0), Buffer.concat([binary(1), Buffer.alloc(2)])]) {
      expect(read(parseStl, bytes)).toEqual([`a ${CORNERS}`])
    }
  })

  it.each([
    [binary(4e9), /promises 4,000,000,000 triangles and has room for 1/],
    [binary(1, NaN), /triangle 1 has a corner that is NaN/],
    [`solid\n${FACET.replace('1.5', 'x')}`, /line 5: "x" is not a finite number/],
    [`solid\n${FACET.replace('endfacet\n', '')}${FACET}`, /line 8: "endfacet" is missing/],
    [`solid\n${FACET.replace(' vertex 0 0 0\n', '')}`, /line 7: the facet has 2 vertices/],
    [`solid\n${FACET.slice(0, 45)}`, /line 4: the file ends inside a facet/],
    ['<html>', /line 1: "<html>" is not an STL keyword/],
    ['', /has no triangles/],
  ])('refuses damaged file %#', (contents, message) => expect(() => read(parseStl, contents)).toThrow(message))
})

it('keeps names in UTF-8 beside one stray byte', () => {
  const text = Buffer.from('o Dächer Süd\nv 0 0 0\nv 1.5 0 0\nv 0 2 -3\nf 1 2 3\n# ')
  expect(read(parseObj, Buffer.concat([text, Buffer.of(0xeb)]))).toEqual([`Dächer Süd ${CORNERS}`])
})
