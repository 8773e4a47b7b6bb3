import { Bird, Box, ChartScatter, Footprints, Grip, Orbit, Plane, type LucideIcon } from 'lucide-react'
import countriesUrl from '../../resources/samples/countries.zip?url'
import type { ReadOptions } from '../../shared/formats/format'
import type { RawSettings } from '../../shared/operations/parameter'
import { sampleFlights } from '../../shared/particles/sample-flights'
import type { Recipe } from '../project/layer'
import type { Run } from './run'

export interface Preset {
  id: string
  title: string
  icon: LucideIcon
  about: string
  settings: RawSettings
  inputs?: () => Promise<Run['inputs']>
}

function sample(name: string, extension: string, bytes: Uint8Array, options: ReadOptions): Recipe {
  const source = { id: crypto.randomUUID(), files: [{ name: `${name}.${extension}`, bytes }] }
  return { id: source.id, name, origin: { type: 'file', source, options } }
}

/** The first is what a new project shows, so it has no inputs. */
export const PRESETS: readonly Preset[] = [
  {
    id: 'galaxies',
    title: 'Two galaxies',
    icon: Orbit,
    about: 'Two discs of stars fall together. Distant cells pull as one mass.',
    settings: { motion: 'gravity', count: 5000, speed: 0.1, steps: 1200, bucket: 8 },
  },
  {
    id: 'uniform',
    title: 'Uniform',
    icon: Grip,
    about: 'Straight lines between four walls, with one particle to a leaf.',
    settings: { count: 600, speed: 0.05, steps: 1000 },
  },
  {
    id: 'gaussian',
    title: 'Gaussian',
    icon: ChartScatter,
    about: 'A dense cloud spreads out, and the tree grows shallower.',
    settings: { start: 'gaussian', count: 3000, speed: 0.1, steps: 1000, bucket: 4, seed: 15 },
  },
  {
    id: 'flock',
    title: 'Flock',
    icon: Bird,
    about: 'Birds find their neighbours in the tree. Colour shows the heading.',
    settings: { motion: 'flock', walls: 'wrap', count: 3000, speed: 0.2, steps: 1500, bucket: 8 },
  },
  {
    id: 'cloud',
    title: '3D cloud',
    icon: Box,
    about: 'A cloud spreads through an octree. Drag to orbit it.',
    settings: { dimensions: '3', start: 'gaussian', count: 2500, speed: 0.02, steps: 1000, bucket: 24, seed: 37 },
  },
  {
    id: 'crowd',
    title: 'Crowd',
    icon: Footprints,
    about: "Boats make for three ports, around Natural Earth's islands of Southeast Asia.",
    settings: {
      motion: 'crowd',
      count: 3000,
      speed: 0.08,
      steps: 1500,
      bucket: 8,
      reenter: true,
      obstacleDepth: 8,
      extent: '96,-19,136,21',
      exits: '104.5,1.2 120.2,14.4 130.4,-12.2',
    },
    async inputs() {
      const bytes = new Uint8Array(await (await fetch(countriesUrl)).arrayBuffer())
      return { obstacles: sample('countries', 'zip', bytes, {}) }
    },
  },
  {
    id: 'flights',
    title: 'Tracks',
    icon: Plane,
    about: 'A day of invented flights over Europe, played from a CSV file.',
    settings: { bucket: 2 },
    inputs: () =>
      Promise.resolve({
        tracks: sample('sample-flights', 'csv', new TextEncoder().encode(sampleFlights()), { unparsed: true }),
      }),
  },
]
