import type { ComponentType, ReactNode } from 'react'
import type { DatasetKind } from '../../shared/datasets/dataset'
import type { DatasetId } from '../../shared/engine/protocol'
import type { Operation } from '../../shared/operations/operation'
import type { RawSettings } from '../../shared/operations/parameter'
import type { GeometryType } from '../../shared/vector/layer'
import type { Layer } from '../project/layer'
import type { ParameterSettingProps } from './parameter-setting'

export type ChosenLayers = Readonly<Record<string, Layer | undefined>>

/** What a tool can say before it runs. */
export interface Preview {
  content?: ReactNode
  /** The values that blank settings will take, shown as placeholders. */
  implied?: Readonly<Record<string, number | string | undefined>>
  /** The unit of each setting whose unit depends on the layers. */
  units?: Readonly<Record<string, string | undefined>>
  refused?: boolean
}

/** An operation in the window. Its declaration alone makes a form; the rest refines that. */
export interface Tool {
  operation: Operation
  /** In place of the operation's help, where that speaks of the command line. */
  help?: string
  /** The settings above the fold, beside the required ones. The first few, unless given. */
  common?: readonly string[]
  /** Settings of which only one can be given: filling one in clears the others. */
  alternatives?: readonly string[]
  /** Narrows the kinds that an input takes. */
  accepts?: Readonly<Record<string, readonly DatasetKind[]>>
  /** Narrows the vector layers that an input takes. */
  geometries?: Readonly<Record<string, readonly GeometryType[] | undefined>>
  /** Of its result, for a line that must stand out from the classes beneath. */
  color?: string
  /** A React hook. `settings` is null while the form has a mistake. */
  usePreview?: (layers: ChosenLayers, settings: RawSettings | null) => Preview
  /** Settings that the form leaves out, since they apply to no layer that it takes. */
  hidden?: readonly string[]
  /** Controls in place of those that the settings' types would get. */
  controls?: Readonly<Record<string, ComponentType<ParameterSettingProps> | undefined>>
  /** Optional inputs that are shown above the fold, each with the layer that suits a given first input. */
  suggested?: Readonly<Record<string, (first: Layer) => DatasetId | undefined>>
  nameOutput?: (firstInput: string, settings: RawSettings, secondInput: string) => string
}
