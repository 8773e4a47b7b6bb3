import { markupText } from '../formats/markup-text'

/** An SVG element. Attributes are named as React names them. Content that is a string is text, never markup. */
export interface SvgNode {
  tag: string
  attributes: Record<string, string | number | undefined>
  content: SvgNode[] | string
}

export function element(tag: string, attributes: SvgNode['attributes'], content: SvgNode['content'] = []): SvgNode {
  return { tag, attributes, content }
}

export function svgMarkup({ tag, attributes, content }: SvgNode): string {
  const written = Object.entries(attributes).map(([name, value]) => {
    const svgName = name === 'viewBox' ? name : name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
    return value === undefined ? '' : ` ${svgName}="${markupText(String(value))}"`
  })
  const inside = typeof content === 'string' ? markupText(content) : content.map(svgMarkup).join('')
  return `<${tag}${written.join('')}>${inside}</${tag}>`
}

/** A tenth of a pixel is finer than the eye, and keeps paths short. */
export function pixels(value: number): number {
  return Math.round(value * 10) / 10
}
