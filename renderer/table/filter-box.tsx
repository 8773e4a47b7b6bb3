import { Funnel, X } from 'lucide-react'
import { useId, useRef, useState, type ReactNode } from 'react'
import { compileCondition } from '../../shared/vector/condition'
import { ConditionError } from '../../shared/vector/condition-tokens'
import { createTable, type Field } from '../../shared/vector/attribute-table'
import { IconButton } from '../controls/button'
import { TextInput } from '../controls/inputs'

interface FilterBoxProps {
  fields: readonly Field[]
  /** The condition in force. */
  filter: string | undefined
  onApply: (filter: string | undefined) => void
}

/** The fields alone decide whether a condition is sound, so no row is needed to check it. */
function mistakeIn(condition: string, fields: readonly Field[]): ConditionError | null {
  try {
    if (condition.trim())
      compileCondition(
        condition,
        createTable(fields, 0, () => []),
      )
    return null
  } catch (error) {
    if (error instanceof ConditionError) return error
    throw error
  }
}

function exampleFor(fields: readonly Field[]): string {
  const field =
    fields.find(({ type }) => type === 'text') ?? fields.find(({ type }) => type === 'integer' || type === 'real')
  if (!field) return 'Filter'
  const name = /^\p{L}[\p{L}\d_]*$/u.test(field.name) ? field.name : `"${field.name.replaceAll('"', '""')}"`
  return `Filter, such as ${name} ${field.type === 'text' ? "LIKE 'A%'" : '> 100'}`
}

export function FilterBox({ fields, filter, onApply }: FilterBoxProps): ReactNode {
  const id = useId()
  const input = useRef<HTMLInputElement>(null)
  const [typed, setTyped] = useState<{ text: string; mistake?: ConditionError } | null>(null)
  const text = typed?.text ?? filter ?? ''
  const apply = (condition: string): void => {
    const mistake = mistakeIn(condition, fields)
    setTyped(mistake && { text: condition, mistake })
    if (mistake) input.current?.setSelectionRange(mistake.place.start, mistake.place.end)
    else onApply(condition.trim() || undefined)
  }
  const mistake = typed?.mistake
  return (
    <>
      <div className="table-box table-filter" data-applied={filter !== undefined && !typed}>
        <Funnel />
        <TextInput
          ref={input}
          aria-label="Filter"
          aria-invalid={mistake && true}
          aria-describedby={mistake && id}
          title="A condition with =, <, >, AND, OR, NOT, IN, LIKE, BETWEEN or IS NULL. Enter applies it."
          placeholder={exampleFor(fields)}
          value={text}
          onChange={(next) => setTyped({ text: next })}
          onKeyDown={({ key, nativeEvent }) => {
            if (key === 'Enter' && !nativeEvent.isComposing) apply(text)
            if (key === 'Escape') setTyped(null)
          }}
        />
        {typed && !mistake ? (
          <kbd>Enter</kbd>
        ) : (
          text && <IconButton icon={X} label="Clear filter" onClick={() => apply('')} />
        )}
      </div>
      {mistake && (
        <p id={id} className="table-mistake" role="alert">
          <code>
            {text.slice(0, mistake.place.start)}
            <mark>{text.slice(mistake.place.start, mistake.place.end) || ' '}</mark>
            {text.slice(mistake.place.end)}
          </code>
          {mistake.reason}
        </p>
      )}
    </>
  )
}
