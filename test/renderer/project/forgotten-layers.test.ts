import { expect, test, vi } from 'vitest'
import { changeLayer, EMPTY_DOCUMENT, removeLayer, resetDocument } from '../../../renderer/project/document'
import { selectFeatures, useSelections } from '../../../renderer/state/selection'
import { draftKeyOf, useForms } from '../../../renderer/tools/forms'
import { fileLayer } from '../layers'

vi.mock('../../../renderer/engine/engine', () => ({}))

test('a layer keeps its selection and drafts for as long as an undo can bring it back, and no longer', () => {
  const layers = ['roads', 'towns'].map((name) => fileLayer(name))
  for (const { summary } of layers) Object.assign(summary, { features: 3 })
  resetDocument({ layers, sections: {} })
  for (const { id } of layers) selectFeatures(id, [1], 'replace')
  const draft = { inputs: {}, settings: {} } as never
  useForms.setState({ drafts: Object.fromEntries(layers.map(({ id }) => [draftKeyOf('convert', id), draft])) })
  const kept = () => [...Object.keys(useSelections.getState()), ...Object.keys(useForms.getState().drafts)]

  removeLayer('roads')
  for (let edit = 1; edit < 100; edit++) changeLayer('towns', { name: `towns ${edit}` })
  expect(kept()).toEqual(['roads', 'towns', 'convert roads', 'convert towns'])
  changeLayer('towns', { name: 'towns' })
  expect(kept()).toEqual(['towns', 'convert towns'])
  resetDocument(EMPTY_DOCUMENT)
  expect(kept()).toEqual([])
})
