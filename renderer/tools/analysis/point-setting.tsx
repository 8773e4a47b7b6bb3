import { Crosshair } from 'lucide-react'
import { useEffect, useEffectEvent, useId, type ReactNode } from 'react'
import { create } from 'zustand'
import { IconButton } from '../../controls/button'
import { TextInput } from '../../controls/inputs'
import { Setting } from '../../controls/setting'
import { reportError } from '../../jobs/notices'
import { useProbe } from '../../map-workspace/probe'
import { chooseTool } from '../../map-workspace/tree-tools/state'
import type { ParameterSettingProps } from '../parameter-setting'
import { positionIn } from '../position-in'

/** The one setting that the next click on the map fills in. */
const usePicking = create<{ id: string | null }>(() => ({ id: null }))

/** A point in the CRS of the tool's input: typed, or picked by pinning it on the map. */
export function PointSetting({ parameter, value, error, layers, onChange }: ParameterSettingProps): ReactNode {
  const id = useId()
  const picking = usePicking((state) => state.id === id)
  const layer = layers.input
  const fill = useEffectEvent(onChange)
  useEffect(() => {
    if (!picking || !layer) return undefined
    return useProbe.subscribe(({ pinned }, before) => {
      if (!pinned || pinned === before.pinned) return
      usePicking.setState({ id: null })
      positionIn(layer, pinned.point).then(
        (text) => fill(text),
        (problem: unknown) => reportError('The point could not be placed', problem),
      )
    })
  }, [picking, layer])

  const note = picking ? 'Click the layer on the map.' : undefined
  return (
    <Setting label={parameter.label} help={parameter.help} error={error} note={note}>
      {(control) => (
        <>
          <TextInput {...control} value={(value as string | undefined) ?? ''} placeholder="x,y" onChange={onChange} />
          <IconButton
            icon={Crosshair}
            label={`Pick the ${parameter.label.toLowerCase()} on the map`}
            aria-pressed={picking}
            onClick={() => {
              // A query tool would take the click.
              chooseTool(null)
              usePicking.setState({ id: picking ? null : id })
            }}
          />
        </>
      )}
    </Setting>
  )
}
