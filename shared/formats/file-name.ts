/** The name without its folders. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
}

/** Lower case, without the dot; empty when there is none. */
export function extensionOf(path: string): string {
  const name = baseName(path)
  const dot = name.lastIndexOf('.')
  return dot < 0 ? '' : name.slice(dot + 1).toLowerCase()
}

export function withoutExtension(path: string): string {
  const extension = extensionOf(path)
  return extension ? path.slice(0, path.lastIndexOf('.')) : path
}
