import { useEffect, useEffectEvent } from 'react'
import { create } from 'zustand'

/** What Export does outside the Map workspace, where no layer is in view. Null while there is nothing to export. */
export const useExportAction = create<{ run: (() => void) | null }>(() => ({ run: null }))

/** Gives the Export command to the caller, for as long as it is mounted. */
export function useOwnExport(run: (() => void) | null): void {
  const ready = run !== null
  const runLatest = useEffectEvent(() => run?.())
  useEffect(() => {
    useExportAction.setState({ run: ready ? () => runLatest() : null })
    return () => useExportAction.setState({ run: null })
  }, [ready])
}
