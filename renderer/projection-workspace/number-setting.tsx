import { useState, type ReactNode } from 'react'
import { checkSettings, type Parameter } from '../../shared/operations/parameter'
import { TextInput } from '../controls/inputs'
import { Setting } from '../controls/setting'
import { messageOf } from '../jobs/notices'

interface NumberSettingProps {
  /** The setting's key, for messages. */
  name: string
  parameter: Parameter & { type: 'integer' | 'number' }
  value: unknown
  onChange: (value: number) => void
  children?: ReactNode
}

/** Takes effect on Enter or on leaving the box, since a half-typed number could start a long job. */
export function NumberSetting({ name, parameter, value, onChange, children }: NumberSettingProps): ReactNode {
  const [draft, setDraft] = useState<{ text: string; over: unknown; error?: string } | null>(null)
  const typed = draft && draft.over === value ? draft : null
  const shown = typeof value === 'number' ? value : parameter.default
  const apply = (): void => {
    if (!typed) return
    try {
      onChange(Number(checkSettings({ [name]: parameter }, { [name]: typed.text })[name]))
      setDraft(null)
    } catch (error) {
      setDraft({ ...typed, error: messageOf(error) })
    }
  }
  return (
    <Setting label={parameter.label} help={parameter.help} error={typed?.error}>
      {(control) => (
        <>
          <TextInput
            {...control}
            inputMode="decimal"
            value={typed?.text ?? (shown === undefined ? '' : String(Number(shown.toPrecision(10))))}
            onChange={(text) => setDraft({ text, over: value })}
            onBlur={apply}
            onKeyDown={({ key }) => (key === 'Enter' ? apply() : key === 'Escape' && setDraft(null))}
          />
          {children}
        </>
      )}
    </Setting>
  )
}
