import path from 'node:path'
import { ipcMain, type IpcMainEvent, type IpcMainInvokeEvent, type MessagePortMain, type WebContents } from 'electron'
import type { Outcome } from '../../renderer/host/bridge'
import { isTileOrigin } from '../../shared/drawing/tile-template'
import { listOf, shape, text, type Shape } from '../../shared/engine/shape'
import { packError } from '../../shared/jobs/errors'
import { CONNECT_ENGINE, type Notices, type Requests } from '../messages'
import { isAppUrl } from './app-scheme'

export type RequestHandlers = {
  [Name in keyof Requests]: (argument: Requests[Name]['argument']) => Promise<Requests[Name]['reply']>
}

const nothing = shape('null', (value) => value === null)

const ARGUMENT_SHAPES: Record<keyof Requests, Shape> = {
  'choose-files': nothing,
  'read-dropped': listOf(shape('a file on disk', (value) => typeof value === 'string' && path.isAbsolute(value))),
  'take-waiting-files': nothing,
  'choose-export-target': text,
  'save-file': shape('a file', (value) => {
    const { name, bytes } = Object(value) as Record<string, unknown>
    return typeof name === 'string' && bytes instanceof Uint8Array
  }),
  'ready-to-close': shape('true or false', (value) => typeof value === 'boolean'),
  'allow-tile-server': shape('the origin of a tile server', (value) => value === null || isTileOrigin(value)),
  'copy-text': text,
}

/** Answers the top frame of one page while it shows the app, and nobody else. */
export function answerPage(
  page: WebContents,
  handlers: RequestHandlers,
  connectEngine: (engine: number, port: MessagePortMain) => void,
): void {
  const isTrusted = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    sender === page && senderFrame?.parent === null && isAppUrl(senderFrame.url)

  for (const name of Object.keys(ARGUMENT_SHAPES) as (keyof Requests)[]) {
    ipcMain.handle(name, async (event, argument: unknown): Promise<Outcome<unknown>> => {
      try {
        if (!isTrusted(event)) throw new Error(`Only the app's own page may ask for ${name}.`)
        ARGUMENT_SHAPES[name](argument, name)
        return { value: await handlers[name](argument as never) }
      } catch (error) {
        const { name: kind, message } = packError(error)
        return { error: { name: kind, message } }
      }
    })
  }

  ipcMain.on(CONNECT_ENGINE, (event, engine: unknown) => {
    if (isTrusted(event) && typeof engine === 'number' && event.ports.length === 1)
      connectEngine(engine, event.ports[0])
  })
}

export function notify<Name extends keyof Notices>(page: WebContents, name: Name, ...details: Notices[Name]): void {
  if (!page.isDestroyed()) page.send(name, ...details)
}
