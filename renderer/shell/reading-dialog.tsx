import { useId, useMemo, useState, type ReactNode } from 'react'
import type { ReadingPreview } from '../../shared/engine/reading-preview'
import type { ReadOptions } from '../../shared/formats/format'
import { READ_PARAMETERS } from '../../shared/operations/file-parameters'
import { checkSettings, type Parameters, type RawSettings } from '../../shared/operations/parameter'
import { Dialog } from '../controls/dialog'
import { Facts, Problem, Warnings, type Fact } from '../controls/facts'
import { TextInput } from '../controls/inputs'
import { Fold } from '../controls/panel'
import { Setting } from '../controls/setting'
import { useAnswer } from '../controls/use-answer'
import { engine } from '../engine/engine'
import { optionsNamedIn } from '../project/open-files'
import { useDialogs, type ReadingQuestion } from '../state/dialogs'
import { describeContents, describeCrs, describeEncoding } from '../text/describe-layer'
import { ParameterSetting } from '../tools/parameter-setting'
import './reading-dialog.css'

const TYPING_DELAY_MS = 250

const PARAMETERS: Parameters = READ_PARAMETERS

/** Suggestions only: any name that the engine knows may be typed. */
const USUAL_ENCODINGS = {
  'utf-8': 'Unicode',
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-874': 'Thai',
  cp850: 'Western European (DOS)',
  cp866: 'Cyrillic (DOS)',
  shift_jis: 'Japanese',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
}

export function ReadingDialog(): ReactNode {
  const question = useDialogs(({ readingQuestions }) => readingQuestions.at(0))
  return question && <ReadingForm key={question.id} {...question} />
}

function checked(typed: RawSettings): ReadOptions {
  const given = Object.entries(checkSettings(PARAMETERS, typed)).filter(([key]) => key in typed)
  return Object.fromEntries(given)
}

function ReadingForm({ origin: { source, options }, problem: failure, answer }: ReadingQuestion): ReactNode {
  const encodingsId = useId()
  const [typed, setTyped] = useState<RawSettings>({ ...options })
  const set = (key: string, value: unknown): void =>
    setTyped(Object.fromEntries(Object.entries({ ...typed, [key]: value }).filter(([, v]) => v !== '' && v !== false)))
  const ask = useMemo(
    () => async (signal: AbortSignal) =>
      engine.call('previewReading', { files: source.files, options: checked(typed) }, { signal }),
    [source, typed],
  )
  const { value: preview, problem, waiting } = useAnswer(ask, TYPING_DELAY_MS)
  // The CRS box says itself what is wrong with its text.
  const isCrsProblem = typeof typed.sourceCrs === 'string' && problem?.includes('coordinate system that')

  const others = Object.keys(PARAMETERS).filter((key) => !['layer', 'encoding', 'sourceCrs'].includes(key))
  const unfolded =
    optionsNamedIn(failure ?? '').some((key) => others.includes(key)) || others.some((key) => key in options)
  const row = (key: string): ReactNode => (
    <ParameterSetting
      key={key}
      parameter={PARAMETERS[key]}
      value={typed[key]}
      layers={{}}
      onChange={(value) => set(key, value)}
    />
  )
  return (
    <Dialog
      title="Reading options"
      description={`How to read ${source.files[0].name}. The file itself is not changed.`}
      action={failure ? 'Open' : 'Apply'}
      disabled={waiting || !preview}
      onConfirm={() => answer(checked(typed))}
      onCancel={() => answer(null)}
    >
      <Setting
        label="Encoding"
        help={PARAMETERS.encoding.help}
        note={preview?.encoding ? describeEncoding(preview.encoding) : undefined}
      >
        {(control) => (
          <TextInput
            {...control}
            list={encodingsId}
            placeholder="Automatic"
            value={(typed.encoding as string | undefined) ?? ''}
            onChange={(value) => set('encoding', value)}
          />
        )}
      </Setting>
      <datalist id={encodingsId}>
        {Object.entries(USUAL_ENCODINGS).map(([name, label]) => (
          <option key={name} value={name} label={label} />
        ))}
      </datalist>
      {row('sourceCrs')}
      {unfolded ? others.map(row) : others.length > 0 && <Fold title="More options">{others.map(row)}</Fold>}
      <div className="tool-preview reading-preview stack" role="status" aria-label="Preview" aria-busy={waiting}>
        {preview && <Facts facts={previewFacts(preview)} />}
        {preview && <Warnings warnings={preview.warnings.filter((warning) => !warning.includes('which is a guess'))} />}
        {problem && !isCrsProblem && <Problem>{problem}</Problem>}
        {!preview && (!problem || isCrsProblem) && <p className="muted">{problem ? 'No preview.' : 'Reading…'}</p>}
      </div>
    </Dialog>
  )
}

function previewFacts({ summary, samples }: ReadingPreview): Fact[] {
  return [
    ['Holds', describeContents(summary)],
    ['CRS', describeCrs(summary.crs)],
    ...samples.map(([field, value]): Fact => [field, value.slice(0, 120)]),
  ]
}
