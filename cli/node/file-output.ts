import fs from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { hasCompanions, isCompanion } from '../../shared/formats/companions'
import { withoutExtension } from '../../shared/formats/file-name'
import type { ByteSink, Output } from '../../shared/formats/format'
import { DataError, UsageError } from '../../shared/jobs/errors'
import { waitFor } from '../../shared/jobs/in-runs'
import type { Job } from '../../shared/jobs/job'
import { explainFileError } from './file-errors'

/** Bytes. A smaller file is soon on any disk, and waiting for it on another thread would add milliseconds. */
const SLOW_TO_FLUSH = 1 << 21

interface Draft {
  target: string
  temporary: string
  descriptor: number | null
}

/** Writes under hidden names in the target's folder and renames at the end, so a target is always a whole file. */
export class FileOutput implements Output {
  protected drafts: Draft[] = []

  constructor(
    readonly name: string,
    private readonly options: { overwrite: boolean },
  ) {}

  /** Throws if the target cannot be written, so that a long job can be refused before it starts. */
  check(target = this.name): void {
    const existing = guard(target, () => fs.statSync(target, { throwIfNoEntry: false }))
    if (existing && !existing.isFile()) throw new DataError(`${target} cannot be written: it is not an ordinary file.`)
    if (existing && !this.options.overwrite) {
      throw new UsageError(`${target} already exists. Add --overwrite to replace it.`)
    }
    guard(target, () => fs.accessSync(path.dirname(target), fs.constants.W_OK))
  }

  async open(sidecarExtension?: string): Promise<ByteSink> {
    const target = sidecarExtension ? `${withoutExtension(this.name)}.${sidecarExtension}` : this.name
    this.check(target)
    if (!sidecarExtension) for (const companion of this.companions()) this.check(companion)
    const temporary = hiddenNameBeside(target, 'part')
    // A private file stays private when it is replaced.
    const mode = fs.statSync(target, { throwIfNoEntry: false })?.mode
    const descriptor = guard(target, () => fs.openSync(temporary, 'wx', mode))
    this.drafts.push({ target, temporary, descriptor })
    let length = 0
    const patch = async (position: number, bytes: Uint8Array): Promise<void> => {
      for (let done = 0; done < bytes.length;) {
        done += guard(target, () => fs.writeSync(descriptor, bytes, done, bytes.length - done, position + done))
      }
      length = Math.max(length, position + bytes.length)
    }
    return { patch, write: (bytes) => patch(length, bytes) }
  }

  async flush(job: Job): Promise<void> {
    for (const { target, descriptor } of this.drafts) {
      if (descriptor === null || guard(target, () => fs.fstatSync(descriptor)).size < SLOW_TO_FLUSH) continue
      const flushing = promisify(fs.fsync)(descriptor).catch((error: unknown) => {
        throw explainFileError(error, 'written', target)
      })
      await waitFor(flushing, 'Saving', job)
    }
  }

  async commit(): Promise<void> {
    for (const draft of this.drafts) guard(draft.target, () => close(draft, { flush: true }))
    // An old .prj, index or journal would be read as part of the new file.
    const old = new Set([...this.companions(), ...this.drafts.map(({ target }) => target).filter(fs.existsSync)])
    // The last rename replaces its target in one step, or fails and leaves it, so that file need not stand aside.
    old.delete(this.drafts.at(-1)?.target ?? '')
    const aside = [...old].map((file) => ({ file, from: file, to: hiddenNameBeside(file, 'old') }))
    renameAllOrNone([
      ...aside,
      ...this.drafts.map(({ temporary, target }) => ({ file: target, from: temporary, to: target })),
    ])
    this.drafts = []
    for (const { file, to } of aside) guard(file, () => fs.rmSync(to, { force: true }))
  }

  /** The files on disk that belong to a file of this name. */
  private companions(): string[] {
    if (!hasCompanions(this.name)) return []
    const folder = this.name.slice(0, -path.basename(this.name).length)
    const neighbours = guard(this.name, () => fs.readdirSync(path.dirname(this.name)))
    return neighbours.filter((file) => isCompanion(file, this.name)).map((file) => folder + file)
  }

  async discard(): Promise<void> {
    this.discardNow()
  }

  /** For exit and signal handlers, which cannot wait. */
  discardNow(): void {
    for (const draft of this.drafts.splice(0)) {
      close(draft, { flush: false })
      fs.rmSync(draft.temporary, { force: true })
    }
  }
}

function close(draft: Draft, { flush }: { flush: boolean }): void {
  const { descriptor } = draft
  if (descriptor === null) return
  if (flush) fs.fsyncSync(descriptor)
  // A network disk may report that it is full only now, and the descriptor is gone all the same.
  draft.descriptor = null
  try {
    fs.closeSync(descriptor)
  } catch (error) {
    if (flush) throw error
  }
}

function hiddenNameBeside(file: string, extension: string): string {
  return path.join(path.dirname(file), `.quadrille-${Math.random().toString(36).slice(2)}.${extension}`)
}

/** `file` is the name that the user knows, for the error. */
function renameAllOrNone(steps: { file: string; from: string; to: string }[]): void {
  for (const [index, step] of steps.entries()) {
    try {
      fs.renameSync(step.from, step.to)
    } catch (error) {
      for (const { file, from, to } of steps.slice(0, index).reverse()) guard(file, () => fs.renameSync(to, from))
      throw explainFileError(error, 'written', step.file)
    }
  }
}

function guard<Result>(target: string, step: () => Result): Result {
  try {
    return step()
  } catch (error) {
    throw explainFileError(error, 'written', target)
  }
}
