import { datumKey } from '../system'
import rows from './datums.json'

export interface KnownDatum {
  name: string
  /** As in PROJ's `towgs84`; null where EPSG lists none. */
  shift: number[] | null
  /** Metres, inside the area that the shift was made for. */
  accuracy: number
}

/** A row is "name|accuracy|shift|key|key…", with a key for each spelling of the name. */
export function knownDatum(anyName: string): KnownDatum | undefined {
  const key = `|${datumKey(anyName)}|`
  const row = key === '||' ? undefined : rows.find((text) => `${text}|`.includes(key))
  if (!row) return undefined
  const [name, accuracy, shift] = row.split('|')
  return { name, accuracy: Number(accuracy), shift: shift ? shift.split(',').map(Number) : null }
}
