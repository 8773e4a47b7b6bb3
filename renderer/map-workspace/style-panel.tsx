import type { ReactNode } from 'react'
import { PALETTE_NAMES, type LayerStyle } from '../../shared/drawing/style'
import { Checkbox, Segmented, Select, Slider, TextInput } from '../controls/inputs'
import { Panel } from '../controls/panel'
import { Setting } from '../controls/setting'
import { changeLayer } from '../project/document'
import type { Layer } from '../project/layer'

const COLOR_BY = [
  { value: 'class', label: 'Class' },
  { value: 'level', label: 'Level' },
  { value: 'kind', label: 'Kind' },
] as const

const PALETTES = PALETTE_NAMES.map((value) => ({ value, label: value[0].toUpperCase() + value.slice(1) }))

export function StylePanel({ layer: { id, style, opacity, summary } }: { layer: Layer }): ReactNode {
  const restyle = (change: Partial<LayerStyle>): void => changeLayer(id, { style: { ...style, ...change } })
  const percent = Math.round(opacity * 100)
  return (
    <Panel title="Style" className="style-panel">
      <div className="panel-body stack">
        {summary.kind === 'vector' ? (
          <Setting label="Colour">
            {(control) => (
              <TextInput {...control} type="color" value={style.color} onChange={(color) => restyle({ color })} />
            )}
          </Setting>
        ) : (
          <>
            <Setting label="Colour by">
              {() => (
                <Segmented
                  label="Colour by"
                  value={style.colorBy}
                  options={COLOR_BY.filter(({ value }) => value !== 'kind' || summary.kind === 'edge-tree')}
                  onChange={(colorBy) => restyle({ colorBy })}
                />
              )}
            </Setting>
            <Setting label="Palette">
              {(control) => (
                <Select
                  {...control}
                  value={style.colorBy === 'level' ? 'viridis' : style.palette}
                  options={PALETTES}
                  disabled={style.colorBy !== 'class'}
                  onChange={(palette) => restyle({ palette })}
                />
              )}
            </Setting>
            <Setting label="Outlines">
              {(control) => (
                <Checkbox {...control} value={style.outlines} onChange={(outlines) => restyle({ outlines })} />
              )}
            </Setting>
          </>
        )}
        <Setting label="Opacity">
          {(control) => (
            <>
              <Slider
                {...control}
                min={0}
                max={100}
                step={5}
                value={percent}
                onChange={(value) => changeLayer(id, { opacity: value / 100 })}
              />
              <output className="figure" aria-hidden>
                {percent}%
              </output>
            </>
          )}
        </Setting>
      </div>
    </Panel>
  )
}
