import { baseName, extensionOf, withoutExtension } from '../../shared/formats/file-name'
import { groupFiles } from '../../shared/formats/group-files'
import { host } from '../host'
import { reportError, showNotice } from '../jobs/notices'
import { setSection, useSection, type Section } from '../project/document'
import type { Recipe } from '../project/layer'
import { rewind } from './playback'
import { PRESETS, type Preset } from './presets'
import { runIn, sectionOf, type Run } from './run'

const SECTION = 'particles'

const FIRST_RUN: Run = { settings: PRESETS[0].settings, inputs: {}, preset: PRESETS[0].id }

/** One object for each section, so that a run's identity says when it has changed. */
const runs = new WeakMap<Section, Run | null>()

function cachedRunIn(section: Section): Run | null {
  if (!runs.has(section)) runs.set(section, runIn(section))
  return runs.get(section) ?? null
}

/** Null when the project holds a run that this release cannot read. */
export function useRun(): Run | null {
  const section = useSection(SECTION)
  return section ? cachedRunIn(section) : FIRST_RUN
}

export function changeRun(run: Run, { settings, inputs }: Partial<Run>, label: string): void {
  const changed = { settings: { ...run.settings, ...settings }, inputs: { ...run.inputs, ...inputs } }
  setSection(SECTION, sectionOf(changed), label)
}

function startRun(run: Run, label: string): void {
  setSection(SECTION, sectionOf(run), label)
  rewind()
}

export async function choosePreset({ id, title, settings, inputs }: Preset): Promise<void> {
  try {
    startRun({ settings, inputs: (await inputs?.()) ?? {}, preset: id }, `Play ${title}`)
  } catch (error) {
    reportError(`${title} could not be loaded`, error)
  }
}

export async function openTracks(): Promise<void> {
  try {
    const groups = groupFiles(await host.chooseFiles())
    if (groups.length === 0) return
    const files = groups.find(([{ name }]) => ['csv', 'tsv', 'gpx'].includes(extensionOf(name))) ?? groups[0]
    const id = crypto.randomUUID()
    const name = baseName(withoutExtension(files[0].name))
    const tracks: Recipe = { id, name, origin: { type: 'file', source: { id, files }, options: { unparsed: true } } }
    startRun({ settings: {}, inputs: { tracks } }, `Play ${name}`)
    if (groups.length > 1) showNotice(`Only ${name} plays`, 'Tracks play one file at a time.')
  } catch (error) {
    reportError('The tracks could not be read', error)
  }
}
