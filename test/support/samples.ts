import fs from 'node:fs'
import path from 'node:path'
import { folderWith } from './folder-with'

export const SAMPLES = path.resolve(__dirname, '../../resources/samples')

/** Copies the samples to a folder that lasts for the current test, and gives a function from names to paths there. */
export function copyOfSamples() {
  const folder = folderWith()
  fs.cpSync(SAMPLES, folder, { recursive: true })
  return (file: string) => path.join(folder, file)
}
