import fs from 'node:fs'
import path from 'node:path'

export const ROOT = path.resolve(import.meta.dirname, '../..')

const markdownIn = (folder: string, recursive: boolean) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => path.posix.join(folder, ...name.split(path.sep)))

/** Every page of the manual, by its path from the root. */
export const PAGES = [...markdownIn('.', false), ...markdownIn('docs', true), ...markdownIn('resources', false)]

const FENCED = /^```(\w*)\n(.*?)^```$/gms

export const textOf = (page: string) => fs.readFileSync(path.join(ROOT, page), 'utf8')
export const proseOf = (page: string) => textOf(page).replace(FENCED, '')

/** The contents of the page's code blocks in one language. */
export const blocksOf = (page: string, language: string) =>
  [...textOf(page).matchAll(FENCED)].filter((match) => match[1] === language).map((match) => match[2])
