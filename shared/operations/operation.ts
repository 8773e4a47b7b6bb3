import { KIND_NAMES, type Dataset, type DatasetKind, type DatasetOf } from '../datasets/dataset'
import { DataError, UsageError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import type { PackedTree } from '../region/pack-nodes'
import { checkSettings, type Parameters, type RawSettings, type Settings } from './parameter'

/** A dataset that an operation takes: a file on the command line, a layer in the window. */
export interface Input {
  label: string
  help: string
  accepts: readonly DatasetKind[]
  /** Given as `--key FILE` instead of by position. */
  named?: true
  optional?: true
  /** Takes all the remaining files, as a list. Only the command line offers such an input. */
  many?: true
}

export type Inputs = Readonly<Record<string, Input>>

export type Datasets<Is extends Inputs> = {
  -readonly [Key in keyof Is]: Is[Key] extends { many: true }
    ? DatasetOf<Is[Key]['accepts'][number]>[]
    : DatasetOf<Is[Key]['accepts'][number]> | (Is[Key] extends { optional: true } ? undefined : never)
}

export interface Outcome<Report extends object = object> {
  output?: Dataset
  /** In place of `output`, and only where the host's `Use` allows it. */
  packed?: PackedTree
  /** Plain data: what `--json` prints, beside `warnings`. Its keys are a promise to users' scripts. */
  report: Report
}

/** What the host will do with the output. */
export interface Use {
  /** It only goes to an .lqt file, so a tree may stay packed. */
  onlyStored?: boolean
}

/**
 * One tool, declared once for the command line, the engine and the window's forms. Every host loads every
 * declaration at start-up, so `run` imports its algorithms when it is called.
 */
export interface Operation {
  /** The command. */
  name: string
  /** The tool's name in the window. */
  title: string
  /** The heading that the window's tool picker lists it under. */
  group?: string
  /** Set where the window gives it a workspace instead of a form. */
  workspace?: true
  help: string
  /** What follows `quadrille NAME` in a typical call. */
  example: string
  inputs: Inputs
  parameters: Parameters
  /** Absent when the operation only reports. */
  output?: { kinds: readonly DatasetKind[]; optional?: true }
  /** Loads what `run` will need, for a host that has time to spare while it reads. */
  preload?(settings: object): Promise<unknown>
  /** Call it through `runOperation`, which checks the arguments. */
  run(inputs: object, settings: object, job: Job, use?: Use): Promise<Outcome>
  /** The report as lines for a terminal. */
  describe(report: object): string[]
}

/** An operation whose function is typed by its own declaration. */
export interface TypedOperation<Is extends Inputs, Ps extends Parameters, Report extends object> extends Operation {
  inputs: Is
  parameters: Ps
  preload?(settings: Settings<Ps>): Promise<unknown>
  run(inputs: Datasets<Is>, settings: Settings<Ps>, job: Job, use?: Use): Promise<Outcome<Report>>
  describe(report: Report): string[]
}

export function defineOperation<const Is extends Inputs, const Ps extends Parameters, Report extends object>(
  operation: TypedOperation<Is, Ps, Report>,
): TypedOperation<Is, Ps, Report> {
  return operation
}

/** Checks inputs and settings against the declaration, then runs it. */
export function runOperation(
  operation: Operation,
  inputs: Readonly<Record<string, Dataset | Dataset[] | undefined>>,
  settings: RawSettings,
  job: Job,
  use: Use = {},
): Promise<Outcome> {
  for (const [key, { label, accepts, optional }] of Object.entries(operation.inputs)) {
    const datasets = [inputs[key] ?? []].flat()
    if (datasets.length === 0 && !optional) throw new UsageError(`${operation.title} needs its input "${label}".`)
    const dataset = datasets.find(({ kind }) => !accepts.includes(kind))
    if (dataset) {
      const wanted = accepts.map((kind) => KIND_NAMES[kind]).join(' or ')
      const remedy =
        dataset.kind === 'vector' && accepts.includes('region')
          ? ' Rasterize it first: quadrille convert FILE -o FILE.lqt --field NAME --depth N'
          : ''
      throw new DataError(`${dataset.name} is ${KIND_NAMES[dataset.kind]}, but "${label}" must be ${wanted}.${remedy}`)
    }
  }
  return operation.run(inputs, checkSettings(operation.parameters, settings), job, use)
}
