import type { ReactNode } from 'react'
import { Setting } from '../../controls/setting'
import { countOf } from '../../text/numbers'
import type { ParameterSettingProps } from '../parameter-setting'
import './analysis.css'

const LISTED_CLASSES = 6

/** Class rules, a line each, above a reminder of the classes that there are. */
export function RulesSetting({ parameter, value, error, layers, onChange }: ParameterSettingProps): ReactNode {
  const summary = layers.input?.summary
  const classes = summary?.kind === 'region' ? summary.classes : []
  const listed = classes.slice(0, LISTED_CLASSES).map((entry) => String(entry.value))
  const note = `${countOf(classes.length, 'class', 'classes')}: ${listed.join(', ')}${classes.length > listed.length ? '…' : ''}`
  return (
    <Setting label={parameter.label} help={parameter.help} error={error} note={classes.length > 0 ? note : undefined}>
      {(control) => (
        <textarea
          {...control}
          className="input rules-input"
          rows={3}
          spellCheck={false}
          value={(value as string | undefined) ?? ''}
          placeholder={parameter.type === 'text' ? (parameter.default ?? parameter.form?.example) : undefined}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Setting>
  )
}
