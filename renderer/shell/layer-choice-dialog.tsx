import { useState, type ReactNode } from 'react'
import { Dialog } from '../controls/dialog'
import { Checkbox } from '../controls/inputs'
import { useDialogs, type LayerQuestion } from '../state/dialogs'
import { countOf } from '../text/numbers'

export function LayerChoiceDialog(): ReactNode {
  const question = useDialogs(({ layerQuestions }) => layerQuestions.at(0))
  return question && <LayerChoice key={question.id} {...question} />
}

function LayerChoice({ fileName, names, answer }: LayerQuestion): ReactNode {
  const [chosen, setChosen] = useState(names)
  const choose = (name: string, wanted: boolean): void =>
    setChosen(names.filter((other) => (other === name ? wanted : chosen.includes(other))))
  return (
    <Dialog
      title="Choose layers"
      description={`${fileName} holds ${countOf(names.length, 'layer')}.`}
      action={`Open ${countOf(chosen.length, 'layer')}`}
      disabled={chosen.length === 0}
      onConfirm={() => answer(chosen)}
      onCancel={() => answer([])}
    >
      <div>
        <Checkbox value={chosen.length === names.length} onChange={(all) => setChosen(all ? names : [])}>
          <strong>All layers</strong>
        </Checkbox>
        {names.map((name) => (
          <Checkbox key={name} value={chosen.includes(name)} onChange={(wanted) => choose(name, wanted)}>
            {name}
          </Checkbox>
        ))}
      </div>
    </Dialog>
  )
}
