// The built app, with a line to the process that started it. Each message is a function to call in the main process.
const vm = require('node:vm')
const electron = require('electron')
const { main, productName } = require('../../package.json')

const { app } = electron
const errors = []

app.name = productName
require(`../../${main}`)

app.once('web-contents-created', (_event, page) => {
  page.on('console-message', (_event, level, text) => level === 3 && errors.push(text))
  page.on('render-process-gone', (_event, { reason }) => process.send({ error: `The page is gone: ${reason}.` }))
  page.once('did-finish-load', () => process.send({}))
  process.on('message', async ({ source, argument }) => {
    try {
      process.send({ value: await vm.runInThisContext(`(${source})`)({ ...electron, page, errors }, argument) })
    } catch (error) {
      process.send({ error: String(error) })
    }
  })
})
process.on('disconnect', () => app.quit())
