import { CircleHelp } from 'lucide-react'
import { useId, useState, type ReactNode } from 'react'
import { IconButton } from './button'
import { Checkbox } from './inputs'
import './setting.css'

/** Spread on a control to tie it to its label, help and error. */
export interface ControlProps {
  id: string
  'aria-describedby'?: string
  'aria-invalid'?: boolean
}

interface SettingProps {
  label: string
  help?: string
  error?: string
  /** What the value turned out to mean. */
  note?: string
  children: (control: ControlProps) => ReactNode
}

/** One row of a form: a label, a control, and help that unfolds beneath. */
export function Setting({ label, help, error, note, children }: SettingProps): ReactNode {
  const id = useId()
  const [helpShown, setHelpShown] = useState(false)
  const describedBy = [error && `${id}-error`, help && `${id}-help`].filter(Boolean).join(' ')
  return (
    <div className="setting">
      <label htmlFor={id} title={help}>
        {label}
      </label>
      <div className="setting-control">
        {children({ id, 'aria-describedby': describedBy || undefined, 'aria-invalid': error ? true : undefined })}
      </div>
      {help && (
        <>
          <IconButton
            icon={CircleHelp}
            label="Explain"
            aria-controls={`${id}-help`}
            aria-expanded={helpShown}
            onClick={() => setHelpShown(!helpShown)}
          />
          <p id={`${id}-help`} className="muted" hidden={!helpShown}>
            {help}
          </p>
        </>
      )}
      {note && !error && (
        <p className="setting-note muted" role="status">
          {note}
        </p>
      )}
      {error && (
        <p id={`${id}-error`} className="setting-error" role="alert">
          {error}
        </p>
      )}
    </div>
  )
}

interface FlagSettingProps extends Pick<SettingProps, 'label' | 'help'> {
  value: boolean
  onChange: (value: boolean) => void
}

export function FlagSetting({ label, help, value, onChange }: FlagSettingProps): ReactNode {
  return (
    <Setting label={label} help={help}>
      {(control) => <Checkbox {...control} value={value} onChange={onChange} />}
    </Setting>
  )
}
