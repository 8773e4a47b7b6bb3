/** Reading or inflating this many bytes takes some milliseconds, which the main thread can put to use. */
export const WORTH_A_THREAD = 1 << 20

let idleWork: (() => void) | undefined

/** Has `work` done while another thread next reads or inflates a large file. If none does, it is never done. */
export function whenIdle(work: () => void): void {
  idleWork = work
}

export function doIdleWork(): void {
  const work = idleWork
  idleWork = undefined
  work?.()
}
