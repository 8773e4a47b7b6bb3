import { EARTH_RADIUS } from '../../crs/crs'

export const RADIANS = Math.PI / 180

/** Lengths are in metres and latitudes in radians. */
export class Ellipsoid {
  private readonly eccentricitySquared: number

  /** An inverse flattening of zero makes a sphere. */
  constructor(
    readonly semiMajorAxis: number,
    inverseFlattening: number,
  ) {
    const flattening = inverseFlattening && 1 / inverseFlattening
    this.eccentricitySquared = flattening * (2 - flattening)
  }

  /** The distance from the axis, which is the length of a radian of longitude. */
  parallelRadius(latitude: number): number {
    return this.normalRadius(latitude) * Math.cos(latitude)
  }

  /** The distance from the plane of the equator. */
  height(latitude: number): number {
    return this.normalRadius(latitude) * (1 - this.eccentricitySquared) * Math.sin(latitude)
  }

  /** The length of a radian of latitude. */
  meridianRadius(latitude: number): number {
    const normal = this.normalRadius(latitude)
    return (normal * normal * normal * (1 - this.eccentricitySquared)) / this.semiMajorAxis ** 2
  }

  /** The area between the equator and a latitude, for each radian of longitude. */
  zoneArea(latitude: number): number {
    const squared = this.eccentricitySquared
    const sine = Math.sin(latitude)
    const eccentricity = Math.sqrt(squared)
    const stretched = eccentricity ? Math.atanh(eccentricity * sine) / eccentricity : sine
    return (this.semiMajorAxis ** 2 * (1 - squared) * (sine / (1 - squared * sine * sine) + stretched)) / 2
  }

  /** Earth-centred x, y and z. */
  position(longitude: number, latitude: number): number[] {
    const radius = this.parallelRadius(latitude)
    return [radius * Math.cos(longitude), radius * Math.sin(longitude), this.height(latitude)]
  }

  private normalRadius(latitude: number): number {
    return this.semiMajorAxis / Math.sqrt(1 - this.eccentricitySquared * Math.sin(latitude) ** 2)
  }
}

export const WGS84_ELLIPSOID = new Ellipsoid(EARTH_RADIUS, 298.257223563)
