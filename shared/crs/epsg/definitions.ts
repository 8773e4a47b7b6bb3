import table from './systems.json'

/**
 * A row of `geographic` is "code|WKT". A row of `projected` is "code|name|geographic code|template|values", where the
 * template is the rest of the WKT, with # for each parameter's value.
 */
export function wktOfCode(code: number): string | null {
  const rowIn = (rows: string[]): string[] | undefined => rows.find((row) => row.startsWith(`${code}|`))?.split('|')
  const projected = rowIn(table.projected)
  if (!projected) return rowIn(table.geographic)?.[1] ?? null
  const [, name, base, template, ...values] = projected
  const rest = table.templates[Number(template)].replaceAll('#', () => values.shift() ?? '')
  return `PROJCS["${name}",${wktOfCode(Number(base))},${rest},AUTHORITY["EPSG","${code}"]]`
}
