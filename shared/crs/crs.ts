/** A coordinate reference system, as plain data. Coordinates are always east first, then north. */
export interface Crs {
  /** For people: "NAD83 / Massachusetts Mainland". */
  name: string
  /** The full definition, as WKT where there is one and as a PROJ string otherwise. */
  definition: string
  /** Null when the definition names no code and matches none that we know. */
  epsg: number | null
  geographic: boolean
  /** The unit of the coordinates: "degree", "metre", "US survey foot". */
  unit: string
  /** For a geographic CRS, the length of one unit along the equator. */
  metresPerUnit: number
}

/** Metres: the radius of the web-mercator sphere and of the WGS 84 equator. */
export const EARTH_RADIUS = 6378137
/** Degrees by which rounding may carry a point past the edge of the world. */
export const SLACK = 1e-6

const WGS84_WKT =
  'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],' +
  'UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]'

export const WGS84: Crs = {
  name: 'WGS 84',
  definition: WGS84_WKT,
  epsg: 4326,
  geographic: true,
  unit: 'degree',
  metresPerUnit: (Math.PI * EARTH_RADIUS) / 180,
}

export const WEB_MERCATOR: Crs = {
  name: 'WGS 84 / Pseudo-Mercator',
  definition:
    `PROJCS["WGS 84 / Pseudo-Mercator",${WGS84_WKT},PROJECTION["Mercator_1SP"],PARAMETER["central_meridian",0],` +
    'PARAMETER["scale_factor",1],PARAMETER["false_easting",0],PARAMETER["false_northing",0],UNIT["metre",1],' +
    'EXTENSION["PROJ4","+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +x_0=0 +y_0=0 +k=1 +units=m ' +
    '+nadgrids=@null +wktext +no_defs"],AUTHORITY["EPSG","3857"]]',
  epsg: 3857,
  geographic: false,
  unit: 'metre',
  metresPerUnit: 1,
}

/** The shortest text that `--crs` and GDAL both accept for this CRS. */
export function crsIdentifier(crs: Crs): string {
  return crs.epsg === null ? crs.definition : `EPSG:${crs.epsg}`
}

export function sameCrs(a: Crs | null, b: Crs | null): boolean {
  if (!a || !b) return a === b
  return crsIdentifier(a) === crsIdentifier(b)
}
