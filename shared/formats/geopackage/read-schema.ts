export interface SqlColumn {
  name: string
  /** As declared, in upper case, without any width. */
  type: string
  /** An INTEGER PRIMARY KEY, whose value is the row's id. */
  isRowId: boolean
  /** Its place in a stored row; -1 for a column that is computed on demand. */
  slot: number
  /** The value in rows that are older than the column. */
  fallback: string | number | null
}

const TOKEN = /--[^\n]*|\/\*[^]*?(?:\*\/|$)|(?:"[^"]*")+|(?:'[^']*')+|(?:`[^`]*`)+|\[[^\]]*\]|[(),]|[^\s(),"'`[]+/g
const TABLE_CONSTRAINT = /^(CONSTRAINT|PRIMARY|UNIQUE|CHECK|FOREIGN)$/i

/** The columns of a CREATE TABLE statement. */
export function parseColumns(sql: string): SqlColumn[] {
  const definitions: string[][] = [[]]
  let depth = 0
  let tableKey: string | undefined
  for (const token of sql.match(TOKEN) ?? []) {
    const words = definitions[definitions.length - 1]
    if (token.startsWith('--') || token.startsWith('/*')) continue
    if (token === '(') depth++
    else if (token === ')') depth--
    else if (depth === 1 && token === ',') definitions.push([])
    else if (depth === 1) words.push(token)
    // A key of several columns is not the row id.
    else if (
      depth === 2 &&
      /^PRIMARY KEY$/i.test(words.slice(-2).join(' ')) &&
      !/^(ASC|DESC|AUTOINCREMENT)$/i.test(token)
    ) {
      tableKey = tableKey === undefined ? unquote(token).toLowerCase() : ''
    }
  }
  let slots = 0
  return definitions
    .filter((words) => words.length > 0 && !TABLE_CONSTRAINT.test(words[0]))
    .map(([first, ...rest]) => {
      const name = unquote(first)
      const words = rest.map((word) => word.toUpperCase())
      const type = unquote(words[0] ?? '')
      const isRowId = type === 'INTEGER' && (words.includes('PRIMARY') || name.toLowerCase() === tableKey)
      const stored = !words.includes('AS') || words.includes('STORED')
      const literal = words.includes('DEFAULT') ? rest[words.indexOf('DEFAULT') + 1] : undefined
      const fallback = literal?.startsWith("'")
        ? unquote(literal)
        : Number.isFinite(Number(literal))
          ? Number(literal)
          : null
      return { name, type, isRowId, slot: stored ? slots++ : -1, fallback }
    })
}

function unquote(token: string): string {
  return /^["'`[]/.test(token) ? token.slice(1, -1).replaceAll(token[0] + token[0], token[0]) : token
}
