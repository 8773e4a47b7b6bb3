import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { onTestFinished, type TestContext } from 'vitest'
import { folderWith } from './folder-with'

/** A folder on a file system of its own with 64 kB of room, until the current test ends. Skips where none can be made. */
export function smallDiskWith(files: Record<string, string>, { skip }: TestContext): string {
  const folder = folderWith()
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=64k', 'tmpfs', folder]).status !== 0) {
    console.warn('Skipped an export to a full disk: needs the right to mount a tmpfs.')
    skip()
  }
  // This runs before the folder is removed. It fails if the app still holds a file there, and with it the room.
  onTestFinished(() => void execFileSync('umount', [folder]))
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), content)
  return folder
}

export function contentsOf(folder: string): Record<string, string> {
  return Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'latin1')]),
  )
}
