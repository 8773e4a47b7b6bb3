import { expect, test } from 'vitest'
import { checkDraft, startDraft, withInput, withSetting } from '../../../renderer/tools/draft'
import { convert } from '../../../shared/operations/convert'
import { fileLayer, resultLayer } from '../layers'

const tool = { operation: convert, alternatives: ['depth', 'cellSize'], accepts: { input: ['vector'] } } as const
const [a, b] = [fileLayer('a'), fileLayer('b')]
const tree = resultLayer('tree', { input: b }, { field: 'ID', depth: 9 })

test('a form starts from the selected layer, or from what made it', () => {
  expect(startDraft(tool, b, [tree, a, b])).toEqual({ inputs: { input: 'b' }, settings: {} })
  expect(startDraft(tool, tree, [tree, a, b])).toEqual({ inputs: { input: 'b' }, settings: { field: 'ID', depth: 9 } })
  expect(startDraft(tool, tree, [tree, a])).toEqual({ inputs: { input: 'a' }, settings: {} })
})

test('a setting clears its alternatives, and a new layer clears the field', () => {
  const draft = startDraft(tool, tree, [tree, a, b])
  expect(withSetting(tool, draft, 'cellSize', '5').settings).toEqual({ field: 'ID', cellSize: '5' })
  expect(withSetting(tool, draft, 'cellSize', '').settings).toEqual({ field: 'ID', depth: 9 })
  expect(withInput(tool, draft, 'input', 'a').settings).toEqual({ depth: 9 })
})

test('typed text becomes values, and a mistake or a missing layer stops the form', () => {
  const check = (settings, layers = [a]) => checkDraft(tool, { inputs: { input: 'a' }, settings }, layers)
  expect(check({ depth: '0', extent: '0, 1, 2, 3' })).toMatchObject({
    settings: { depth: 0, extent: [0, 1, 2, 3] },
    complete: true,
  })
  expect(check({ depth: '27' })).toMatchObject({
    errors: { depth: 'Depth must be a whole number from 0 to 26, not "27".' },
    complete: false,
  })
  expect(check({}, [b]).complete).toBe(false)
})
