import type { Dataset, DatasetKind } from '../../datasets/dataset'
import { extensionOf } from '../file-name'
import type { Writer } from '../format'

/** Gives x and y of both ends of each line, with y upwards. */
export type Drawing = () => Float64Array

/** By a dataset's contents, so that a renamed copy keeps its drawing and a changed one does not. */
const drawings = new WeakMap<object, Drawing>()

function contentsOf(dataset: Dataset): object {
  return 'children' in dataset ? dataset.children : 'geometry' in dataset ? dataset.geometry : dataset
}

/** Lets pictures of a dataset show the exact lines that it was made from. */
export function withDrawing<D extends Dataset>(dataset: D, drawing: Drawing): D {
  drawings.set(contentsOf(dataset), drawing)
  return dataset
}

/** The lazy writer of a line drawing, if the dataset has one and the file is a picture. */
export function drawingWriterFor(dataset: Dataset, fileName: string): (() => Promise<Writer<DatasetKind>>) | undefined {
  const drawing = drawings.get(contentsOf(dataset))
  const extension = extensionOf(fileName)
  if (!drawing || (extension !== 'svg' && extension !== 'png')) return undefined
  return async () => {
    const { drawPng, drawSvg, layOut } = await import('./draw-lines')
    return async ({ output, options, job }) => {
      const page = layOut(drawing(), options.pictureSize)
      const bytes = extension === 'svg' ? drawSvg(page, dataset.name) : await drawPng(page, job)
      await (await output.open()).write(bytes)
    }
  }
}
