import type { AttributeTable } from '../../vector/attribute-table'
import { markupText } from '../markup-text'

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
body { max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.5rem } h2 { font-size: 1.15rem; margin-top: 2rem }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 0.25rem 0.75rem; border-bottom: 1px solid #8884; text-align: left }
.number { text-align: right } svg { max-width: 100%; height: auto }`

/** A page that loads nothing and runs nothing. `body` is markup; `title` is text. */
export function htmlPage(title: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${markupText(title)}</title>
<style>${STYLE}</style>
<h1>${markupText(title)}</h1>
${body}
</html>
`
}

export function htmlTable(table: AttributeTable): string {
  const { fields, rowCount } = table
  const row = (tag: string, textOf: (field: number) => string): string => {
    const cells = fields.map(({ type }, field) => {
      const alignment = type === 'integer' || type === 'real' ? ' class="number"' : ''
      return `<${tag}${alignment}>${markupText(textOf(field))}</${tag}>`
    })
    return `<tr>${cells.join('')}</tr>\n`
  }
  const rows = Array.from({ length: rowCount }, (_, index) =>
    row('td', (field) => String(table.column(field)[index] ?? '')),
  )
  return `<table>\n${row('th', (field) => fields[field].name)}${rows.join('')}</table>`
}
