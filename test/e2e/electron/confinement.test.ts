import dgram from 'node:dgram'
import { once } from 'node:events'
import http from 'node:http'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { PROJECT_ROOT } from '../../support/browser'
import { answerOpenDialog, openElectron } from '../../support/electron'
import { folderWith } from '../../support/folder-with'

async function start() {
  const workbench = await openElectron(folderWith())
  onTestFinished(() => workbench.close())
  return workbench
}

/** A server that stands for the outside world, and lists what reaches it. */
async function outsideWorld() {
  const requests = []
  const server = http.createServer((request, response) => {
    requests.push(request.url)
    response.end('outside')
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  const url = `http://127.0.0.1:${(server.address() as any).port}/`
  await fetch(`${url}control`)
  return { url, requests }
}

test('the page has no Node, runs no injected script, is denied permissions and reads only the app', async () => {
  const { app, page } = await start()
  const preferences = await app.evaluate(({ BrowserWindow }) =>
    (BrowserWindow.getAllWindows()[0].webContents as any).getLastWebPreferences(),
  )
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    webSecurity: true,
    nodeIntegration: false,
    nodeIntegrationInSubFrames: false,
    allowRunningInsecureContent: false,
    experimentalFeatures: false,
    webviewTag: false,
  })
  expect(
    await page.evaluate(() => ['require', 'process', 'Buffer', 'module'].filter((name) => name in window)),
  ).toEqual([])

  const injected = await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.injected = true' }))
    return 'injected' in window
  })
  expect(injected).toBe(false)

  expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied')
  for (const name of ['geolocation', 'camera', 'microphone', 'clipboard-read']) {
    expect(await page.evaluate(async (name: any) => (await navigator.permissions.query({ name })).state, name)).toBe(
      'denied',
    )
  }

  const statusOf = (url) => page.evaluate(async (url) => (await fetch(url)).status, url)
  expect(await statusOf('/index.html')).toBe(200)
  expect(await statusOf('/..%2fmain%2findex.js')).toBe(404)

  expect(await app.evaluate(async ({ net }) => (await net.fetch('quadrille://other/index.html')).status)).toBe(404)

  const unchosen = path.join(folderWith({ 'unchosen.csv': 'x,y' }), 'unchosen.csv')
  await expect(statusOf(pathToFileURL(unchosen).href)).rejects.toThrow('Failed to fetch')
  const answers = await page.evaluate((path) => {
    const bridge = (window as any).quadrille
    return Promise.all([
      bridge.readDropped([path]),
      bridge.readDropped([{ name: 'unchosen.csv', path }]),
      bridge.readDropped([Object.defineProperty(new File([], path), 'path', { value: path })]),
      bridge.chooseExportTarget({ path }),
      bridge.saveFile({ name: 'a.csv', bytes: 'text' }),
      bridge.readyToClose('yes'),
      bridge.allowTileServer('*'),
      bridge.copyText(7),
    ])
  }, unchosen)
  const refusal = { error: { name: 'UsageError', message: expect.stringContaining('malformed message') } }
  expect(answers).toEqual(answers.map(() => refusal))
  expect(await statusOf(`quadrille-file://localhost${pathToFileURL(unchosen).pathname}`)).toBe(404)

  await answerOpenDialog(app, [path.join(folderWith({ 'chosen.csv': 'x,y' }), 'chosen.csv')])
  const offers = (await page.evaluate(() => (window as any).quadrille.chooseFiles())).value.files
  expect([await statusOf(offers[0].url), await statusOf(offers[0].url)]).toEqual([200, 404])
})

test('the page cannot navigate away, open a window or reach the network', async () => {
  const { app, page } = await start()
  const { url, requests } = await outsideWorld()
  const home = page.url()

  expect(await page.evaluate((url) => window.open(url) === null, `${url}window`)).toBe(true)
  await expect(page.evaluate((url) => fetch(url, { mode: 'no-cors' }), `${url}fetch`)).rejects.toThrow(
    'Failed to fetch',
  )
  // This request is outside the page's policy, so only the session's filter can stop it.
  await expect(app.evaluate(({ net }, url) => net.fetch(url), `${url}session`)).rejects.toThrow('ERR_BLOCKED_BY_CLIENT')

  const afterNavigating = await app.evaluate(async ({ BrowserWindow }, url) => {
    const { webContents } = BrowserWindow.getAllWindows()[0]
    const attempt = new Promise<any>((resolve) => webContents.once('will-navigate', resolve))
    await webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`)
    const { defaultPrevented } = await attempt
    return { defaultPrevented, url: webContents.getURL(), windows: BrowserWindow.getAllWindows().length }
  }, `${url}navigation`)
  expect(afterNavigating).toEqual({ defaultPrevented: true, url: home, windows: 1 })
  expect(requests).toEqual(['/control'])
})

test('WebRTC sends no datagram, as it would without the restriction', async () => {
  const { app, page } = await start()
  const listener = dgram.createSocket('udp4')
  await once(listener.bind(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void listener.close())
  let datagrams = 0
  listener.on('message', () => datagrams++)
  // Asking for a relay alone keeps Chromium from announcing itself on the local network.
  const call = () =>
    page.evaluateHandle(async (port) => {
      const iceServers = [{ urls: `turn:127.0.0.1:${port}?transport=udp`, username: 'test', credential: 'test' }]
      const connection = new RTCPeerConnection({ iceServers, iceTransportPolicy: 'relay' })
      connection.createDataChannel('test')
      await connection.setLocalDescription()
      return connection
    }, listener.address().port)

  const restricted = await call()
  await expect.poll(() => restricted.evaluate(({ iceGatheringState }) => iceGatheringState)).toBe('complete')
  expect(datagrams).toBe(0)

  await app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.setWebRTCIPHandlingPolicy('default'),
  )
  await call()
  await expect.poll(() => datagrams).toBeGreaterThan(0)
})

test('another window gets no answer, even with the preload and the app’s address', async () => {
  const { app, page } = await start()
  const answers = await app.evaluate(
    async ({ BrowserWindow }, { preload, url }) => {
      const other = new BrowserWindow({ show: false, webPreferences: { preload } })
      await other.loadURL(url)
      return other.webContents.executeJavaScript(`Promise.all(
        Object.keys(quadrille).filter((name) => !/^(on|is)[A-Z]/.test(name)).map((name) => quadrille[name]([])),
      )`)
    },
    { preload: path.join(PROJECT_ROOT, 'out/preload/index.js'), url: page.url() },
  )
  expect(answers.length).toBeGreaterThanOrEqual(8)
  for (const { error } of answers) expect(error.message).toMatch(/Only the app's own page/)
})
