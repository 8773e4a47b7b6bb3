import { useMemo, type ReactNode } from 'react'
import { TextInput } from '../controls/inputs'
import { Setting } from '../controls/setting'
import { useAnswer } from '../controls/use-answer'
import { engine } from '../engine/engine'
import { describeCrs } from '../text/describe-layer'

interface CrsSettingProps {
  label: string
  help: string
  value: string
  error?: string
  onChange: (value: string) => void
}

const TYPING_DELAY_MS = 250

/** A box for a CRS, which names the system as it is typed. */
export function CrsSetting({ label, help, value, error, onChange }: CrsSettingProps): ReactNode {
  const ask = useMemo(
    () => (value ? (signal: AbortSignal) => engine.call('resolveCrs', { text: value }, { signal }) : null),
    [value],
  )
  const { value: crs, problem } = useAnswer(ask, TYPING_DELAY_MS)
  return (
    <Setting label={label} help={help} error={problem ?? error} note={crs && `${describeCrs(crs)}, unit ${crs.unit}`}>
      {(control) => <TextInput {...control} value={value} placeholder="Such as EPSG:26986" onChange={onChange} />}
    </Setting>
  )
}
