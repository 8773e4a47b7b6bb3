import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { scripts } from '../../package.json'
import { PAGES, proseOf, ROOT, textOf } from './pages'

const SOURCE_FOLDERS = ['cli', 'docs', 'electron', 'renderer', 'resources', 'shared', 'test', '.ci', '.github']

function filesUnder(folder: string): string[] {
  const entries = fs.readdirSync(path.join(ROOT, folder), { withFileTypes: true })
  return entries.flatMap((entry) => {
    const name = `${folder}/${entry.name}`
    return entry.isDirectory() && entry.name !== 'node_modules' ? [name, ...filesUnder(name)] : [name]
  })
}

const FILES = [...fs.readdirSync(ROOT), ...SOURCE_FOLDERS.flatMap(filesUnder)]

const found = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1])

/** As GitHub makes them from headings. */
const anchorsOf = (page: string) =>
  found(proseOf(page), /^#+ (.*)$/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  )

function linksOf(page: string) {
  const local = found(proseOf(page), /\]\(([^)\s]+)\)/g).filter((link) => !/^https?:/.test(link))
  return local.map((link) => {
    const [file, anchor] = link.split('#')
    return { anchor, target: file ? path.posix.join(path.posix.dirname(page), file).replace(/\/$/, '') : page }
  })
}

/** A page may give a source file by the end of its path. A word in capitals stands for any name. */
function missingSources(page: string) {
  const named = found(proseOf(page), /`([\w./-]+)`/g).filter(
    (name) =>
      !/[A-Z]{3}|^\.\./.test(name) &&
      (/\w\.(tsx?|mts|mjs|css)$/.test(name) || SOURCE_FOLDERS.some((folder) => name.startsWith(`${folder}/`))),
  )
  return named.filter((name) => !FILES.some((file) => `/${file}`.endsWith(`/${name.replace(/\/$/, '')}`)))
}

test.each(PAGES)('what %s links to and names exists', (page) => {
  const broken = linksOf(page).filter(
    ({ target, anchor }) => !FILES.includes(target) || (anchor && !anchorsOf(target).includes(anchor)),
  )
  const commands = found(textOf(page), /npm run (?:-s )?([\w:-]+)/g).filter((name) => !(name in scripts))
  expect({ broken, sources: missingSources(page), commands }).toEqual({ broken: [], sources: [], commands: [] })
})

test('the README leads to every page', () => {
  const targets = linksOf('README.md').map(({ target }) => target)
  expect(PAGES.filter((page) => page !== 'README.md' && !targets.includes(page))).toEqual([])
})
