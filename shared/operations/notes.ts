/** How the warning about values too small for any cell begins. */
export const LOST_VALUES = 'No cell went to'

/** Whether a warning only tells what any coarse grid does. The window shows those calmly. */
export function isNote(warning: string): boolean {
  return warning.startsWith(LOST_VALUES)
}
