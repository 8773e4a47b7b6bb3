import { useState } from 'react'

/** Returns what gives the focus back to whatever had it when the caller, a dialog, opened. */
export function useFocusReturn(): () => void {
  const [opener] = useState(document.activeElement)
  return () => {
    // It runs a moment after the dialog closes, and by then the next may be open.
    if (opener instanceof HTMLElement && !document.querySelector('.dialog')) opener.focus()
  }
}
