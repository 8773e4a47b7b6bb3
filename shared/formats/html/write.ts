import type { WriteRequest } from '../format'
import { htmlPage, htmlTable } from './page'

export async function writeTablePage({ dataset, output }: WriteRequest<'table'>): Promise<void> {
  const page = dataset.page?.() ?? htmlPage(dataset.name, htmlTable(dataset.table))
  await (await output.open()).write(new TextEncoder().encode(page))
}
