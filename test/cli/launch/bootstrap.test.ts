import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { folderWith } from '../../support/folder-with'

const STAND_IN_NPM = `#!/bin/sh
echo "$1" >>npm.log
echo chatter
[ ! -e broken ] || exit 1
if [ "$1" = ci ]; then
  mkdir -p node_modules/a && echo '{"version":"1.0.0"}' >node_modules/a/package.json
else
  mkdir -p out/cli && echo 'console.log(process.argv.slice(2).join("|")); process.exitCode = 7' >out/cli/quadrille.js
fi`

test.skipIf(process.platform === 'win32')('installs and builds only what is missing or stale, quietly', () => {
  const root = folderWith({
    'cli/bootstrap.mjs': fs.readFileSync(path.join(import.meta.dirname, '../../../cli/bootstrap.mjs')),
    'package.json': '{}',
    'package-lock.json': JSON.stringify({ packages: { '': {}, 'node_modules/a': { version: '1.0.0' } } }),
    'shared/source.ts': '',
    'bin/npm': STAND_IN_NPM,
  })
  const at = (name) => path.join(root, name)
  function run() {
    fs.writeFileSync(at('npm.log'), '')
    const env = { PATH: `${at('bin')}:${process.env.PATH}` }
    const words = [at('cli/bootstrap.mjs'), 'cli', 'info', 'my $towns.shp']
    const { status, stdout, stderr } = spawnSync(process.execPath, words, { env, encoding: 'utf8' })
    return { status, stdout, stderr, npm: fs.readFileSync(at('npm.log'), 'utf8').split('\n').filter(Boolean) }
  }

  expect(run()).toMatchObject({ npm: ['ci', 'run'], stdout: 'info|my $towns.shp\n', status: 7 })
  expect(run()).toMatchObject({ npm: [], stderr: '' })
  fs.rmSync(at('shared/source.ts'))
  expect(run().npm).toEqual(['run'])
  fs.writeFileSync(at('node_modules/a/package.json'), '{"version":"0.9.0"}')
  expect(run().npm).toEqual(['ci'])
  fs.writeFileSync(at('shared/new.ts'), '')
  fs.writeFileSync(at('broken'), '')
  expect(run()).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/chatter[^]*failed/) })
})
