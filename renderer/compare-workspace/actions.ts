import { METHOD_NAMES, type Method } from '../../shared/edge-trees/edge-tree'
import type { DatasetId } from '../../shared/engine/protocol'
import { compare } from '../../shared/operations/compare/compare'
import { decompose } from '../../shared/operations/queries/decompose'
import { engine } from '../engine/engine'
import { commandLinesFor, fileStem } from '../project/command-lines'
import { exportAsJob } from '../project/export-layer'
import { runTool } from '../project/run-tool'
import { POLYGON_ID, type Subject } from './subject'

export function reportStem({ input }: Subject): string {
  return `${fileStem(input.name)}-comparison`
}

export function commandFor(subject: Subject): string {
  const { input, settings, accuracy } = subject
  return commandLinesFor(
    { type: 'operation', operation: compare.name, inputs: { input }, settings: { ...settings, accuracy } },
    `${reportStem(subject)}.html`,
  )
}

/** The layer gets a recipe of its own, so it is saved, and no later change here touches it. */
export function keepAsLayer({ input, settings }: Subject, method: Method): Promise<void> {
  const lasting = input.id === POLYGON_ID ? { ...input, id: crypto.randomUUID() } : input
  return runTool(
    { type: 'operation', operation: decompose.name, inputs: { input: lasting }, settings: { ...settings, method } },
    `${input.name}, ${METHOD_NAMES[method]}`,
  )
}

/** Writes the table that the engine holds, so that even its times are those on show. */
export function exportReport(id: DatasetId, suggestedName: string): Promise<void> {
  return exportAsJob('Export the report', suggestedName, (target, options) =>
    engine.call('export', { id, target, options: {} }, options),
  )
}
