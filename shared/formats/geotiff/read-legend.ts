import type { Value } from '../../vector/attribute-table'

export interface Legend {
  field: string | null
  /** By pixel value. */
  values: Map<number, Value>
}

const ITEM = /<Item name="(?:FIELD|CLASS_(-?\d+))"[^<>]*>([^<]*)<\/Item>/g
const ENTITIES: Partial<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

/** The items FIELD and CLASS_n of GDAL's metadata, where each class is a JSON value. */
export function legendOf(metadata: string): Legend {
  const legend: Legend = { field: null, values: new Map() }
  for (const [, pixel, escaped] of metadata.matchAll(ITEM)) {
    // GDAL escapes an item once as a value and again as XML, and undoes both.
    const text = unescapeXml(unescapeXml(escaped))
    if (pixel === undefined) legend.field = text
    else legend.values.set(Number(pixel), valueOf(text))
  }
  return legend
}

/** Other programs put a plain name there. */
function valueOf(text: string): Value {
  try {
    const value: unknown = JSON.parse(text)
    return typeof value === 'object' && value !== null ? text : (value as Value)
  } catch {
    return text
  }
}

function unescapeXml(text: string): string {
  return text.replace(
    /&(?:#(x[\da-f]{1,5}|\d{1,6})|(amp|lt|gt|quot|apos));/gi,
    (whole, code?: string, name?: string) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name ?? ''] ?? whole),
  )
}
