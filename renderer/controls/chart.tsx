import { createElement, useLayoutEffect, useMemo, useRef, useState, type PointerEvent, type ReactNode } from 'react'
import type { ChartSpec } from '../../shared/charts/chart'
import { layOutChart } from '../../shared/charts/layout'
import { readChart, type Readout } from '../../shared/charts/readout'
import type { SvgNode } from '../../shared/charts/svg'
import './chart.css'

interface ChartProps {
  chart: ChartSpec
  /** In pixels. Without it, the chart grows to fill a flex or grid parent. */
  height?: number
  /** Told what the pointer is over as it moves, and null when it leaves. */
  onPoint?: (readout: Readout | null) => void
}

export function Chart({ chart, height, onPoint }: ChartProps): ReactNode {
  const box = useRef<HTMLDivElement>(null)
  const [size, setSize] = useState({ width: 0, height: 0 })
  const [pointer, setPointer] = useState<[number, number] | null>(null)
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    )
    if (box.current) observer.observe(box.current)
    return () => observer.disconnect()
  }, [])

  const layout = useMemo(() => layOutChart(chart, size.width, size.height), [chart, size])
  const drawing = useMemo(() => layout.nodes.map(toElement), [layout])
  const readout = pointer && readChart(chart, layout, ...pointer)

  function follow({ clientX, clientY, currentTarget }: PointerEvent): void {
    const { left, top } = currentTarget.getBoundingClientRect()
    setPointer([clientX - left, clientY - top])
    onPoint?.(readChart(chart, layout, clientX - left, clientY - top))
  }

  function leave(): void {
    setPointer(null)
    onPoint?.(null)
  }

  return (
    <div
      ref={box}
      className="chart"
      style={height === undefined ? undefined : { flex: 'none', height, minHeight: 0 }}
      onPointerMove={follow}
      onPointerLeave={leave}
    >
      <svg role="img" aria-label={chart.title} width={size.width} height={size.height}>
        {size.width > 0 && drawing}
        {readout && <circle className="chart-ring" cx={readout.x} cy={readout.y} r={5} />}
      </svg>
      {readout && (
        <div className="chart-readout" data-side={readout.x > size.width / 2 ? 'left' : 'right'}>
          {readout.lines.map((line, index) => (
            <div key={index} className="truncate">
              {line}
            </div>
          ))}
        </div>
      )}
    </div>
  )
}

function toElement({ tag, attributes, content }: SvgNode, key: number): ReactNode {
  return createElement(tag, { ...attributes, key }, typeof content === 'string' ? content : content.map(toElement))
}
