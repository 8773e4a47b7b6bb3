import type { ReactNode } from 'react'
import { PALETTE_NAMES, type LayerStyle } from '../../shared/drawing/style'
import { Segmented, Select, Slider, TextInput } from '../controls/inputs'
import { Panel } from '../controls/panel'
import { FlagSetting, Setting } from '../controls/setting'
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
          <Setting label="Colour" help="Of all the layer's features. Rasterize it by a field to colour it by value.">
            {(control) => (
              <TextInput {...control} type="color" value={style.color} onChange={(color) => restyle({ color })} />
            )}
          </Setting>
        ) : (
          <>
            <Setting
              label="Colour by"
              help={`Class shows each block's value, and Level its size.${summary.kind === 'edge-tree' ? ' Kind shows what edges a leaf holds.' : ''}`}
            >
              {() => (
                <Segmented
                  label="Colour by"
                  value={style.colorBy}
                  options={COLOR_BY.filter(({ value }) => value !== 'kind' || summary.kind === 'edge-tree')}
                  onChange={(colorBy) => restyle({ colorBy })}
                />
              )}
            </Setting>
            <Setting
              label="Palette"
              help="Categories suits names and codes. Viridis and Cividis run from low values to high."
            >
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
            <FlagSetting
              label="Outlines"
              help="Draws the edges of the blocks that are large enough to see."
              value={style.outlines}
              onChange={(outlines) => restyle({ outlines })}
            />
          </>
        )}
        <Setting label="Opacity" help="Lower it to see the layers beneath.">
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
