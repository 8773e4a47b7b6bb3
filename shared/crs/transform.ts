import type { Crs } from './crs'

export interface Transform {
  forward(coordinates: Float64Array): void
  inverse(coordinates: Float64Array): void
  warnings: string[]
}

export async function createTransform(from: Crs, to: Crs): Promise<Transform> {
  const { default: proj4 } = await import('proj4')
  const converter = proj4(
    from.epsg === 3857 ? 'EPSG:3857' : from.definition,
    to.epsg === 3857 ? 'EPSG:3857' : to.definition,
  )
  const inPlace = (direction: 'forward' | 'inverse') => (coordinates: Float64Array) => {
    for (let i = 0; i < coordinates.length; i += 2) {
      try {
        coordinates.set(converter[direction]([coordinates[i], coordinates[i + 1]]), i)
      } catch {
        coordinates.fill(NaN, i, i + 2)
      }
    }
  }
  return { forward: inPlace('forward'), inverse: inPlace('inverse'), warnings: [] }
}
