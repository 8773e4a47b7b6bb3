import { expect, test } from 'vitest'
import { originOfTemplate, tileAddress } from '../../../shared/drawing/tile-template'

test.each([
  'https://Tiles.Example.org/{z}/{x}/{y}.png',
  'https://tiles.example.org:443/{z}/{y}/{x}?key=a',
  'https://tiles.example.org:8443?q={quadkey}',
  'http://localhost:80/{z}/{x}/{-y}',
  'http://127.0.0.1:8080/{z}/{x}/{y}',
])('%s has the origin that the URL parser finds', (template) => {
  expect(originOfTemplate(template)).toBe(new URL(template).origin)
})

test.each([
  ['file:///tiles/{z}/{x}/{y}', /start with https/],
  ['http://tiles.example.org/{z}/{x}/{y}', /Use https/],
  ['https://{s}.example.org/{z}/{x}/{y}', /one server/],
  ['https://me:word@example.org/{z}/{x}/{y}', /password/],
  ['https://*.example.org/{z}/{x}/{y}', /not the name of a server/],
  ['https://example.org; script-src */{z}/{x}/{y}', /not the name of a server/],
  ['https://example.org:99999/{z}/{x}/{y}', /not the name of a server/],
  ['https://example.org/{z}/{x}', /must hold/],
  ['https://example.org/{z}/{x}/{y}{r}.png', /Replace \{r\}/],
])('%s is refused', (template, message) => {
  expect(() => originOfTemplate(template)).toThrow(message)
})

test('a tile’s address has its row from either pole, or its quadkey', () => {
  // The example in Bing's description of its tile system.
  expect(tileAddress('/{z}/{x}/{y}/{-y}/{quadkey}', 3, 3, 5)).toBe('/3/3/5/2/213')
})
