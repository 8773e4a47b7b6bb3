import fs from 'node:fs'
import { expect, test } from 'vitest'
import { crc32 } from '../../../shared/formats/crc32'
import { decodeProject, encodeProject } from '../../../shared/formats/project/file'
import { DataError } from '../../../shared/jobs/errors'

const fixture = () => fs.readFileSync(new URL('../../fixtures/project-v1.quadrille', import.meta.url))

test('a version 1 file opens', () => {
  const { name, manifest } = decodeProject(fixture(), 'a.quadrille')
  expect(name).toBe('Land use')
  expect(manifest.layers.map(({ recipe }) => manifest.recipes[recipe].name)).toEqual(['land-use by USE', 'land-use'])
})

test('every flipped bit and every cut is found', () => {
  const bytes = fixture()
  for (let at = 0; at < bytes.length; at++) {
    expect(() => decodeProject(bytes.subarray(0, at), 'a')).toThrow(DataError)
    for (let bit = 1; bit < 256; bit <<= 1) {
      bytes[at] ^= bit
      expect(() => decodeProject(bytes, 'a')).toThrow(DataError)
      bytes[at] ^= bit
    }
  }
})

test('a newer version is refused', () => {
  const bytes = fixture()
  bytes.writeUInt32LE(2, 8)
  bytes.writeUInt32LE(crc32(bytes.subarray(0, -4)), bytes.length - 4)
  expect(() => decodeProject(bytes, 'a')).toThrow(/newer Quadrille/)
})

test.each([
  ['a missing source', (project) => project.blobs.clear()],
  ['a recipe that needs itself', ({ manifest }) => (manifest.recipes[1].inputs.input = 1)],
  ['a layer without a style', ({ manifest }) => delete manifest.layers[0].style],
  ['a null section', ({ manifest }) => (manifest.sections.later = null)],
])('%s is refused although the checksum is right', (_, spoil) => {
  const project = decodeProject(fixture(), 'a')
  spoil(project)
  expect(() => decodeProject(encodeProject(project), 'a')).toThrow(/a is damaged/)
})
