import { LIMITS } from '../../jobs/limits'

/** `JSON.parse` takes any nesting, but whatever copies or prints the result overflows the stack. */
export function isTooDeep(json: string): boolean {
  for (let at = 0, depth = 0; at < json.length; at++) {
    const letter = json[at]
    if (letter === '"') {
      for (at++; at < json.length && json[at] !== '"'; at++) if (json[at] === '\\') at++
    } else if (letter === ']' || letter === '}') depth--
    else if ((letter === '[' || letter === '{') && ++depth > LIMITS.markupNesting) return true
  }
  return false
}
