import type { ReactNode } from 'react'
import type { Parameter } from '../../shared/operations/parameter'
import { Checkbox, Select, Slider, TextInput } from '../controls/inputs'
import { Setting, type ControlProps } from '../controls/setting'
import { CrsSetting } from './crs-setting'
import type { ChosenLayers } from './tool'

export interface ParameterSettingProps {
  parameter: Parameter
  /** Undefined when blank. */
  value: unknown
  implied?: number | string
  unit?: string
  error?: string
  layers: ChosenLayers
  onChange: (value: unknown) => void
}

/** Whole numbers get a slider when their range is no wider than this. */
const SLIDER_STEPS = 32

export function ParameterSetting(props: ParameterSettingProps): ReactNode {
  const { parameter, value, unit, error } = props
  if (parameter.type === 'crs') {
    return (
      <CrsSetting
        label={parameter.label}
        help={parameter.help}
        value={(value as string | undefined) ?? ''}
        error={error}
        onChange={props.onChange}
      />
    )
  }
  const choiceHelp =
    parameter.type === 'choice' &&
    parameter.choices.find((choice) => choice.value === (value ?? parameter.default))?.help
  return (
    <Setting
      label={parameter.label}
      help={choiceHelp ? `${parameter.help} ${choiceHelp}` : parameter.help}
      error={error}
    >
      {(control) => (
        <>
          <Control {...props} control={control} />
          {unit && <span className="setting-unit muted">{unit}</span>}
        </>
      )}
    </Setting>
  )
}

function Control({
  parameter,
  value,
  implied,
  layers,
  onChange,
  control,
}: ParameterSettingProps & { control: ControlProps }): ReactNode {
  const text = String((value ?? '') as string | number | number[])
  const fallback = implied ?? ('default' in parameter ? parameter.default : undefined)
  const placeholder = fallback === undefined ? undefined : String(fallback)
  const blank = { value: '', label: parameter.required ? 'Choose…' : parameter.type === 'field' ? 'None' : 'Automatic' }
  switch (parameter.type) {
    case 'flag':
      return <Checkbox {...control} value={value === true} onChange={onChange} />
    case 'choice': {
      const options = placeholder ? parameter.choices : [blank, ...parameter.choices]
      return <Select {...control} value={text || (placeholder ?? '')} options={options} onChange={onChange} />
    }
    case 'field': {
      const summary = layers[parameter.of]?.summary
      const fields = summary?.kind === 'vector' ? summary.fields : []
      const options = [blank, ...fields.map(({ name }) => ({ value: name, label: name }))]
      return <Select {...control} value={text} options={options} disabled={fields.length === 0} onChange={onChange} />
    }
    case 'integer': {
      const { min, max } = parameter
      const position = Number(text || fallback)
      return (
        <>
          {max - min <= SLIDER_STEPS && (
            // The box beside it takes the same value from the keyboard, under the one label.
            <Slider
              aria-hidden
              tabIndex={-1}
              min={min}
              max={max}
              value={Number.isFinite(position) ? position : min}
              onChange={onChange}
            />
          )}
          <TextInput
            {...control}
            type="number"
            min={min}
            max={max}
            value={text}
            placeholder={
              placeholder ?? (parameter.required ? undefined : max - min <= SLIDER_STEPS ? 'Auto' : 'Automatic')
            }
            onChange={onChange}
            onKeyDown={(event) => {
              // Arrows would step a blank box from 0, not from the value that it shows.
              if (text || !Number.isFinite(position) || !['ArrowUp', 'ArrowDown'].includes(event.key)) return
              event.preventDefault()
              onChange(Math.min(Math.max(position + (event.key === 'ArrowUp' ? 1 : -1), min), max))
            }}
          />
        </>
      )
    }
    default:
      return <TextInput {...control} value={text} placeholder={placeholder ?? hintFor(parameter)} onChange={onChange} />
  }
}

/** What a blank box shows when its setting has no default. */
function hintFor(parameter: Parameter): string | undefined {
  if (parameter.type === 'extent') return 'west, south, east, north'
  if (parameter.type === 'text' && parameter.form) return parameter.form.example
  return parameter.required ? undefined : 'Automatic'
}
