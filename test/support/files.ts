import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { afterAll } from 'vitest'
import type { Dataset } from '../../shared/datasets/dataset'
import type { ReadOptions, WriteOptions } from '../../shared/formats/format'
import { MemoryOutput } from '../../shared/formats/memory-output'
import { readDataset } from '../../shared/formats/read'
import { writeDataset } from '../../shared/formats/write'
import { createJob } from '../../shared/jobs/job'

/** A folder that is removed after the test file. Call it at the top level. */
export function scratchFolder(): (name: string) => string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'quadrille-test-'))
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }))
  return (name) => path.join(folder, name)
}

export async function writeToBytes(dataset: Dataset, name: string, options: WriteOptions = {}) {
  const output = new MemoryOutput(name)
  await writeDataset(dataset, output, options, createJob())
  return output.files[0].bytes
}

export function readFromBytes(name: string, content: Uint8Array | string, options: ReadOptions = {}) {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content
  return readDataset([{ name, read: async () => bytes }], options, createJob())
}
