import { useEffect, useState, type ReactNode } from 'react'
import { host } from '../host'
import { openAnyFiles } from './open-any-files'
import './drop-target.css'

/** Makes the whole window take dropped files. */
export function DropTarget(): ReactNode {
  // Entering a child fires before leaving its parent, so the count is 0 only outside the window.
  const [depth, setDepth] = useState(0)
  useEffect(() => {
    const controller = new AbortController()
    const onFiles = (type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', act?: (files: FileList) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return
        event.preventDefault()
        act?.(event.dataTransfer.files)
      }
      addEventListener(type, listener, { signal: controller.signal })
    }
    onFiles('dragover')
    onFiles('dragenter', () => setDepth((count) => count + 1))
    onFiles('dragleave', () => setDepth((count) => Math.max(count - 1, 0)))
    onFiles('drop', (files) => {
      setDepth(0)
      void openAnyFiles(host.readDropped([...files]))
    })
    return () => controller.abort()
  }, [])
  return (
    depth > 0 && (
      <div className="drop-target">
        <strong>Drop to open</strong>
        {host.kind === 'browser' && <p className="muted">Drop a shapefile's .dbf and .prj together with its .shp.</p>}
      </div>
    )
  )
}
