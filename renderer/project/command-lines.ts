import { commandLineFor, usualExtension } from '../../shared/operations/command-line'
import { convert } from '../../shared/operations/convert'
import type { Operation } from '../../shared/operations/operation'
import { OPERATIONS } from '../../shared/operations/operations'
import type { WriteOptions } from '../../shared/formats/format'
import type { OperationOrigin, Recipe } from './layer'

export function operationNamed(name: string): Operation {
  const operation = OPERATIONS.find((candidate) => candidate.name === name)
  if (!operation) throw new Error(`There is no operation named ${name}.`)
  return operation
}

/** A layer's name as a file name that needs no quoting and is legal on every system. */
export function fileStem(layerName: string): string {
  return layerName.replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-').replace(/^-|-$/g, '') || 'layer'
}

/** The file that stands for a dataset on the command line. */
export function fileOf({ name, origin }: Recipe): string {
  if (origin.type === 'file') return origin.source.files[0].name
  return `${fileStem(name)}.${usualExtension(OPERATIONS.find((operation) => operation.name === origin.operation))}`
}

/** The commands that reproduce a result from the user's files, a line each, inputs first. */
export function commandLinesFor(origin: OperationOrigin, output?: string, writeOptions?: WriteOptions): string {
  return [...new Set(commandsFor(origin, output, writeOptions))].join('\n')
}

/** A command may span lines, as class rules do. */
function commandsFor(origin: OperationOrigin, output?: string, writeOptions?: WriteOptions): string[] {
  const inputs = Object.entries(origin.inputs)
  const earlier = inputs.flatMap(([, input]) =>
    input.origin.type === 'operation' ? commandsFor(input.origin, fileOf(input)) : [],
  )
  const first = inputs[0]?.[1].origin
  const last = commandLineFor(operationNamed(origin.operation), {
    inputs: Object.fromEntries(inputs.map(([key, input]) => [key, fileOf(input)])),
    settings: { ...origin.settings, ...writeOptions },
    readOptions: first?.type === 'file' ? first.options : undefined,
    output,
  })
  return [...earlier, last]
}

/** The commands that write a quadtree to `output`. */
export function exportCommandLines(tree: Recipe, output: string, options: WriteOptions): string {
  const copy: OperationOrigin = { type: 'operation', operation: convert.name, inputs: { input: tree }, settings: {} }
  return commandLinesFor(tree.origin.type === 'operation' ? tree.origin : copy, output, options)
}
