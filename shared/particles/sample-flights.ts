import { seededRandom } from '../jobs/random'

/** Longitude, latitude and a share of the traffic. The places are real cities; the shares are made up. */
const CITIES: Readonly<Record<string, readonly [number, number, number]>> = {
  London: [-0.1, 51.5, 6],
  Paris: [2.4, 48.9, 5],
  Frankfurt: [8.7, 50.1, 5],
  Madrid: [-3.7, 40.4, 4],
  Rome: [12.5, 41.9, 4],
  Istanbul: [29, 41, 4],
  Lisbon: [-9.1, 38.7, 2],
  Dublin: [-6.3, 53.3, 2],
  Oslo: [10.8, 59.9, 2],
  Stockholm: [18.1, 59.3, 2],
  Warsaw: [21, 52.2, 2],
  Vienna: [16.4, 48.2, 2],
  Athens: [23.7, 38, 2],
  Barcelona: [2.2, 41.4, 2],
  Helsinki: [24.9, 60.2, 1],
  Bucharest: [26.1, 44.4, 1],
}

const FLIGHTS = 2400
const FIXES = 7
const DAWN = Date.UTC(2024, 5, 21, 4)
const HOUR = 3_600_000
const KILOMETRES_AN_HOUR = 720
const KILOMETRES_A_DEGREE = 111

/** A day of invented flights over Europe, as the CSV text that a user might bring. */
export function sampleFlights(): string {
  const random = seededRandom(21)
  const lots = Object.entries(CITIES).flatMap(([name, [, , share]]) => Array<string>(share).fill(name))
  const rows = ['id,time,longitude,latitude']
  for (let flight = 1; flight <= FLIGHTS; flight++) {
    const from = random.pick(lots)
    const to = random.pick(lots.filter((name) => name !== from))
    const [[x0, y0], [x1, y1]] = [CITIES[from], CITIES[to]]
    const [dx, dy] = [x1 - x0, y1 - y0]
    const kilometres = KILOMETRES_A_DEGREE * Math.hypot(dx * Math.cos(((y0 + y1) * Math.PI) / 360), dy)
    const departure = DAWN + random.between(0, 12 * HOUR)
    // Each keeps to the right, so that the two directions of a route are told apart.
    const bow = random.between(0.15, 0.3)
    for (let fix = 0; fix < FIXES; fix++) {
      const share = fix / (FIXES - 1)
      const aside = bow * share * (1 - share)
      const time = new Date(departure + (share * HOUR * kilometres) / KILOMETRES_AN_HOUR).toISOString().slice(0, 19)
      const [x, y] = [x0 + share * dx + aside * dy, y0 + share * dy - aside * dx]
      rows.push(`${from}-${to} ${flight},${time}Z,${x.toFixed(3)},${y.toFixed(3)}`)
    }
  }
  return `${rows.join('\n')}\n`
}
