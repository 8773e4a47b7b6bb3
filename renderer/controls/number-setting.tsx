import { useState, type ReactNode } from 'react'
import type { Parameter } from '../../shared/operations/parameter'
import { checkValue } from './check-value'
import { TextInput } from './inputs'
import { Setting } from './setting'

export interface NumberSettingProps {
  parameter: Parameter & { type: 'integer' | 'number' }
  /** Anything but a number shows the default. */
  value: unknown
  /** Takes each valid value as it is typed. Otherwise it waits for Enter or the focus to leave, as long jobs need. */
  live?: boolean
  unit?: string
  onChange: (value: number) => void
  /** Shown after the box. */
  children?: ReactNode
}

/** A box that hands on valid numbers only, and says what is wrong with any other text. */
export function NumberSetting({ parameter, value, live, unit, onChange, children }: NumberSettingProps): ReactNode {
  // Text stands only while the setting has the value that it was typed over, so that an undo shows.
  const [draft, setDraft] = useState<{ text: string; over: unknown; error?: string } | null>(null)
  const typed = draft && draft.over === value ? draft : null
  const shown = typeof value === 'number' ? value : parameter.default
  const apply = (text: string): void => {
    const { value: number, error } = checkValue(parameter, text)
    if (error) return setDraft({ text, over: value, error })
    setDraft(live ? { text, over: number } : null)
    onChange(number as number)
  }
  const finish = (): void => (typed && !live ? apply(typed.text) : setDraft(null))
  return (
    <Setting label={parameter.label} help={parameter.help} error={typed?.error}>
      {(control) => (
        <>
          <TextInput
            {...control}
            inputMode="decimal"
            value={typed?.text ?? (shown === undefined ? '' : String(Number(shown.toPrecision(10))))}
            onChange={(text) => (live ? apply(text) : setDraft({ text, over: value }))}
            onBlur={finish}
            onKeyDown={({ key }) => (key === 'Enter' ? finish() : key === 'Escape' && setDraft(null))}
          />
          {unit && <span className="setting-unit muted">{unit}</span>}
          {children}
        </>
      )}
    </Setting>
  )
}
