import fs from 'node:fs'
import path from 'node:path'
import type { Plugin } from 'vite'

const NOTICES = 'out/NOTICES.txt'
const DATA_NOTICES = 'resources/data-notices.txt'

/** Packages whose work reaches users though no bundle imports them: the kernels' runtime, and the basemap's source. */
const CARRIED = ['assemblyscript', 'world-atlas']

interface Manifest {
  name: string
  version: string
  license?: string
  author?: string | { name: string }
  dependencies?: Record<string, string>
}

/** The folders of the packages in any bundle so far. The main process, the page and its workers are built in turn. */
const bundled = new Set<string>()

/**
 * Writes the licences of the bundled packages to one file. The desktop app holds every engine, so the file also
 * covers the command line and the library.
 */
export function notices(): Plugin {
  return {
    name: 'notices',
    generateBundle(_options, bundle) {
      const modules = Object.values(bundle).flatMap((file) =>
        file.type === 'chunk' ? Object.entries(file.modules) : [],
      )
      for (const [id, { renderedLength }] of modules) {
        const folder = /^\0?(.*\/node_modules\/(@[^/]+\/)?[^/]+)/.exec(id.replaceAll('\\', '/'))?.[1]
        if (folder && (renderedLength > 0 || id.endsWith('.css'))) addWithDependencies(path.resolve(folder))
      }
    },
    closeBundle() {
      const folders = new Set([...bundled, ...CARRIED.map((name) => path.resolve('node_modules', name))])
      const entries = [...new Set([...folders].map(noticeOf))].sort()
      const text = [fs.readFileSync(DATA_NOTICES, 'utf8').trim(), ...entries].join(`\n\n${'='.repeat(80)}\n`)
      fs.writeFileSync(NOTICES, `${text}\n`)
    },
  }
}

/** A package such as MapLibre comes with its dependencies already inside its own file. */
function addWithDependencies(folder: string): void {
  if (bundled.has(folder)) return
  bundled.add(folder)
  for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) {
    if (!name.startsWith('@types/')) addWithDependencies(packageSeenFrom(folder, name))
  }
}

function packageSeenFrom(folder: string, name: string): string {
  const candidate = path.join(folder, 'node_modules', name)
  if (fs.existsSync(candidate)) return candidate
  if (path.dirname(folder) === folder) throw new Error(`${name} is not installed.`)
  return packageSeenFrom(path.dirname(folder), name)
}

function noticeOf(folder: string): string {
  const { name, version, license, author } = manifestOf(folder)
  const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
  const texts = files.map((file) => fs.readFileSync(path.join(folder, file), 'utf8').trim())
  if (texts.length === 0 && !license) throw new Error(`${name} is bundled, but states no licence.`)
  const owner = typeof author === 'object' ? author.name : author
  const withoutFile = `The package carries no licence file.${owner ? ` Its author is ${owner}.` : ''}`
  return [`${name} ${version}${license ? ` (${license})` : ''}`, ...(texts.length ? texts : [withoutFile])].join('\n\n')
}

function manifestOf(folder: string): Manifest {
  return JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8')) as Manifest
}
