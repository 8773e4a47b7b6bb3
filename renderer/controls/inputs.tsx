import { ChevronDown } from 'lucide-react'
import { RadioGroup } from 'radix-ui'
import type { ComponentProps, ReactNode } from 'react'
import './inputs.css'

export interface Option<Value extends string> {
  value: Value
  label: string
  disabled?: boolean
}

interface Choosing<Value extends string> {
  value: Value
  options: readonly Option<Value>[]
  onChange: (value: Value) => void
}

type Native<Tag extends 'input' | 'select'> = Omit<ComponentProps<Tag>, 'value' | 'onChange'>

export function Select<Value extends string>({
  options,
  onChange,
  ...props
}: Choosing<Value> & Native<'select'>): ReactNode {
  return (
    <span className="select">
      <select
        title={options.find(({ value }) => value === props.value)?.label}
        {...props}
        className="input truncate"
        onChange={(event) => onChange(event.target.value as Value)}
      >
        {options.map(({ value, label, disabled }) => (
          <option key={value} value={value} disabled={disabled}>
            {label}
          </option>
        ))}
      </select>
      <ChevronDown />
    </span>
  )
}

/** Two or three choices, all in view. */
export function Segmented<Value extends string>({
  label,
  value,
  options,
  onChange,
}: Choosing<Value> & { label: string }): ReactNode {
  return (
    <RadioGroup.Root
      className="segmented"
      aria-label={label}
      value={value}
      onValueChange={(next) => onChange(next as Value)}
    >
      {options.map((option) => (
        <RadioGroup.Item key={option.value} value={option.value}>
          {option.label}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  )
}

type Editing<Value> = Native<'input'> & { value: Value; onChange: (value: Value) => void }

export function TextInput({ onChange, ...props }: Editing<string>): ReactNode {
  return (
    <input
      spellCheck={false}
      autoComplete="off"
      {...props}
      className="input"
      onChange={(event) => onChange(event.target.value)}
    />
  )
}

export function Slider({ onChange, ...props }: Editing<number>): ReactNode {
  return <input type="range" {...props} className="slider" onChange={(event) => onChange(event.target.valueAsNumber)} />
}

export function Checkbox({ value, onChange, children, ...props }: Editing<boolean>): ReactNode {
  return (
    <label className="checkbox">
      <input type="checkbox" {...props} checked={value} onChange={(event) => onChange(event.target.checked)} />
      {children}
    </label>
  )
}
