import { LIMITS } from '../jobs/limits'
import { excerpt } from '../jobs/wording'

/** `KEYWORD[value, …, CHILD[…], …]`, with the keyword in capitals and the values unquoted. */
export interface WktNode {
  keyword: string
  values: string[]
  children: WktNode[]
}

/** Names go into messages. Only remarks, which are not read, are longer in a sound CRS. */
const LONGEST_VALUE = 500

/** The first whole node in the text; null when it is not well formed. */
export function parseWkt(text: string): WktNode | null {
  const token = /[\s,]*(?:(\w+)\s*[[(]|"((?:[^"]|"")*)"|([^\s,"[\]()]+)|[\])])/y
  const open: WktNode[] = []
  for (let match = token.exec(text); match && open.length < LIMITS.crsNesting; match = token.exec(text)) {
    const [, keyword, quoted, bare] = match as (string | undefined)[]
    const parent = open.at(-1)
    const value = quoted?.replaceAll('""', '"') ?? bare
    if (keyword) {
      const node: WktNode = { keyword: keyword.toUpperCase(), values: [], children: [] }
      parent?.children.push(node)
      open.push(node)
    } else if (!parent) return null
    else if (value !== undefined) parent.values.push(excerpt(value, LONGEST_VALUE))
    else if (open.pop() && open.length === 0) return parent
  }
  return null
}

export function child(node: WktNode | undefined, ...keywords: string[]): WktNode | undefined {
  return node?.children.find(({ keyword }) => keywords.includes(keyword))
}

/** The node itself, or the first one below it, with one of these keywords. */
export function descendant(node: WktNode, ...keywords: string[]): WktNode | undefined {
  if (keywords.includes(node.keyword)) return node
  return node.children.map((inner) => descendant(inner, ...keywords)).find(Boolean)
}
