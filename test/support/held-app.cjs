// The built app, which makes its window only after `releaseStart`. Playwright can hang if it attaches while a window is
// being made, and its own remedy also turns off what the tests look for, such as background networking.
const { app } = require('electron')
const { main, productName } = require('../../package.json')

const ready = app.whenReady()
const released = new Promise((resolve) => (globalThis.releaseStart = resolve))
app.whenReady = () => released.then(() => ready)
app.name = productName
require(`../../${main}`)
