import { useState, type ReactNode } from 'react'
import { checkSettings } from '../../shared/operations/parameter'
import { TextInput } from '../controls/inputs'
import { Setting } from '../controls/setting'
import { messageOf } from '../jobs/notices'
import { changeSettings, NUMBER_SETTINGS, type CompareSettings } from './settings'

interface NumberSettingProps {
  name: keyof typeof NUMBER_SETTINGS
  settings: CompareSettings
  /** Shown after the box. */
  children?: ReactNode
}

/** Takes each valid value as it is typed, and says what is wrong with any other. */
export function NumberSetting({ name, settings, children }: NumberSettingProps): ReactNode {
  const parameter = NUMBER_SETTINGS[name]
  // It stands only while the setting has the value that it left, so that an undo shows.
  const [typed, setTyped] = useState<{ text: string; value: number; error?: string } | null>(null)
  const draft = typed?.value === settings[name] ? typed : null

  function type(text: string): void {
    try {
      const value = checkSettings({ [name]: parameter }, { [name]: text })[name]
      setTyped({ text, value })
      changeSettings(settings, { [name]: value }, `Change ${parameter.label.toLowerCase()}`)
    } catch (error) {
      setTyped({ text, value: settings[name], error: messageOf(error) })
    }
  }

  return (
    <Setting label={parameter.label} help={parameter.help} error={draft?.error}>
      {(control) => (
        <>
          <TextInput
            {...control}
            inputMode="decimal"
            value={draft?.text ?? String(settings[name])}
            onChange={type}
            onBlur={() => setTyped(null)}
          />
          {children}
        </>
      )}
    </Setting>
  )
}
