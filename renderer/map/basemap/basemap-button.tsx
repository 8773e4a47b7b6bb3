import { Globe, Map as MapIcon } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { originOfTemplate } from '../../../shared/drawing/tile-template'
import { IconButton } from '../../controls/button'
import { Dialog } from '../../controls/dialog'
import { Segmented, Select, TextInput } from '../../controls/inputs'
import { Setting } from '../../controls/setting'
import { host } from '../../host'
import { messageOf, reportError } from '../../jobs/notices'
import { useBasemap, type BasemapChoice } from './choice'

const KINDS = [
  { value: 'bundled', label: 'Bundled' },
  { value: 'none', label: 'None' },
  { value: 'xyz', label: 'XYZ tiles' },
] as const

const OFFLINE_NOTES = {
  bundled: 'Coasts and borders from Natural Earth, which fade out as you zoom in. It needs no network.',
  none: 'Your layers on a plain background.',
}

const ZOOMS = Array.from({ length: 25 }, (_, zoom) => ({ value: String(zoom), label: String(zoom) }))

export function BasemapButton(): ReactNode {
  const [isOpen, setOpen] = useState(false)
  return (
    <>
      <div className="basemap-button">
        <IconButton icon={MapIcon} label="Basemap…" onClick={() => setOpen(true)} />
      </div>
      {isOpen && <BasemapDialog close={() => setOpen(false)} />}
    </>
  )
}

function readTemplate(template: string): { origin?: string; error?: string } {
  try {
    return template ? { origin: originOfTemplate(template) } : {}
  } catch (error) {
    return { error: messageOf(error) }
  }
}

function BasemapDialog({ close }: { close: () => void }): ReactNode {
  const [kind, setKind] = useState(useBasemap.getState().kind)
  const [server, setServer] = useState(useBasemap.getState().server)
  const template = server.template.trim()
  const { origin, error } = readTemplate(template)
  const change = (part: Partial<BasemapChoice['server']>): void => setServer({ ...server, ...part })

  async function apply(): Promise<void> {
    if (!(await host.allowTileServer(kind === 'xyz' && origin ? origin : null))) return
    useBasemap.setState({ kind, server: { ...server, template } })
    close()
  }

  return (
    <Dialog
      title="Basemap"
      description="What lies under your layers, in every project."
      action="Apply"
      disabled={kind === 'xyz' && !origin}
      onCancel={close}
      onConfirm={() => void apply().catch((failure: unknown) => reportError('The basemap was not changed', failure))}
    >
      <Segmented label="Kind of basemap" value={kind} options={KINDS} onChange={setKind} />
      {kind === 'xyz' ? (
        <>
          <Setting
            label="Address"
            help="A template with {z}, {x} and {y}. Use {-y} for TMS rows, or {quadkey} in place of all three."
            error={error}
          >
            {(control) => (
              <TextInput
                {...control}
                placeholder="https://tiles.example.org/{z}/{x}/{y}.png"
                value={server.template}
                onChange={(typed) => change({ template: typed })}
              />
            )}
          </Setting>
          <Setting label="Attribution" help="The credit that the server's terms ask for. It is shown on the map.">
            {(control) => (
              <TextInput {...control} value={server.attribution} onChange={(attribution) => change({ attribution })} />
            )}
          </Setting>
          <Setting label="Deepest zoom" help="The last zoom that the server has. Beyond it, its tiles are enlarged.">
            {(control) => (
              <Select
                {...control}
                value={String(server.maxZoom)}
                options={ZOOMS}
                onChange={(zoom) => change({ maxZoom: Number(zoom) })}
              />
            )}
          </Setting>
          <p className="basemap-note">
            <Globe />
            <span>
              This makes network requests to {origin ?? 'that server'}, which learns your IP address and the places that
              you look at. Your layers are not sent, and no other server is contacted.
            </span>
          </p>
        </>
      ) : (
        <p className="muted">{OFFLINE_NOTES[kind]}</p>
      )}
    </Dialog>
  )
}
