/**
 * A test for SQL's LIKE, in any letter case: % is any run of characters, _ is one, and a backslash makes the next one
 * plain. The stretches between the % signs are found from left to right, so no pattern can make it backtrack.
 */
export function likeTest(pattern: string): (text: string) => boolean {
  const sources = ['^']
  for (const piece of pattern.match(/\\?./gsu) ?? []) {
    if (piece === '%') sources.push('')
    else {
      const plain = piece.replace(/^\\(?=.)/su, '').replace(/[$()*+.?[\\\]^{|}]/, '\\$&')
      sources[sources.length - 1] += piece === '_' ? '.' : plain
    }
  }
  sources[sources.length - 1] += '$'
  const stretches = sources.map((source) => new RegExp(source, 'gisu'))
  return (text) => {
    let from = 0
    return stretches.every((stretch) => {
      stretch.lastIndex = from
      const found = stretch.test(text)
      from = stretch.lastIndex
      return found
    })
  }
}
