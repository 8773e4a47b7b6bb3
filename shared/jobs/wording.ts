/** 1234567 as "1,234,567". `toLocaleString` would load the locale data, which takes longer than a small job. */
export function grouped(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',')
}

/** The start of a text that may be of any length, for a message. */
export function excerpt(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length)}…` : text
}

/** "1 cell", "1,024 cells". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${grouped(count)} ${count === 1 ? singular : plural}`
}

const UNIT_SYMBOLS: Partial<Record<string, string>> = {
  metre: 'm',
  kilometre: 'km',
  foot: 'ft',
  'US survey foot': 'US ft',
  degree: 'degrees',
}

/** What follows a length in a CRS's unit, or in none. */
export function unitSymbol(unit: string | null | undefined): string {
  return unit ? (UNIT_SYMBOLS[unit] ?? unit) : 'units'
}
