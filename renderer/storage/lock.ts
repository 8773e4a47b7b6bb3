/** A page that was reloaded or crashed takes a moment to let go. */
const PATIENCE_MS = 1000

/** Claims a project until the returned function is called or the page ends. Null if another window has it. */
export function lockProject(id: string): Promise<(() => void) | null> {
  return new Promise((resolve) => {
    const signal = AbortSignal.timeout(PATIENCE_MS)
    const hold = (): Promise<void> => new Promise((release) => resolve(release))
    // Where there are no locks, the revision check alone keeps windows apart.
    if (!navigator.locks) void hold()
    else
      navigator.locks
        .request(`quadrille/${id}`, { signal }, hold)
        .catch(() => (signal.aborted ? resolve(null) : hold()))
  })
}
