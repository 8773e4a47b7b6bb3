import type { InputFormat } from './format'

export const INPUT_FORMATS: readonly InputFormat[] = [
  { label: 'Linear quadtree', extensions: ['lqt'], load: () => import('./lqt/read') },
]
