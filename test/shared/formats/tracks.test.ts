import { describe, expect, test } from 'vitest'
import { dateOrderQuestionIn } from '../../../shared/formats/tracks/date-order'
import { parseTime } from '../../../shared/formats/tracks/parse-time'
import { readTracks } from '../../../shared/formats/tracks/read'
import { packError, unpackError } from '../../../shared/jobs/errors'
import { createJob } from '../../../shared/jobs/job'
import { pointLayerOf } from '../../../shared/particles/frame-layers'
import { Simulation } from '../../../shared/particles/simulation'

async function read(text, options = {}, name = 'ships.csv') {
  const job = createJob()
  const file = { name, read: async () => new TextEncoder().encode(text) }
  const tracks = await readTracks({ file, name: 'ships', sidecar: () => undefined, options: {}, job }, options)
  return { ...tracks, warnings: job.warnings }
}
const withTimes = (...times) => `id,time,lon,lat\n${times.map((time) => `a,${time},1,2\n`).join('')}`
const MOMENT = Date.parse('2024-03-05T14:07:09Z')

describe('times', () => {
  test.each([
    '2024-03-05T14:07:09Z',
    '2024-03-05 14:07:09.000',
    '2024-03-05T19:37:09+05:30',
    '2024-03-05 06:07:09 -0800',
    '2024-03-05 15:07:09+01',
    '2024/3/5 14:07:09 UTC',
    '20240305T140709Z',
    '20240305140709',
    '05.03.2024 14:07:09',
    '5/3/24, 2:07:09 PM',
    '05-Mar-2024 14:07:09',
    'March 5th, 2024 at 2:07:09 p.m.',
    'Tue, 05 Mar 2024 14:07:09 GMT',
    'Tue Mar  5 09:07:09 EST 2024',
    'Tue Mar 05 2024 15:07:09 GMT+0100 (Central European Standard Time)',
  ])('%s', (text) => expect(parseTime(text, 'day-first')).toBe(MOMENT))

  test.each(['', 'soon', '2023-02-29', '2024-13-01', '2024-03-05 25:00', '2024-03-05 10:00 XYZ'])('not "%s"', (text) =>
    expect(parseTime(text, 'day-first')).toBeNaN(),
  )

  test.each([MOMENT / 1000, MOMENT, `${MOMENT}000`, `${MOMENT}000000`, 20240305140709])('the number %s', async (n) => {
    expect((await read(withTimes(n))).firstTime).toBeCloseTo(MOMENT, 1)
  })

  test('a date and a time of day in two columns', async () => {
    expect((await read('Date;Time;X;Y;MMSI\n2024-03-05;14:07:09;1,5;2;7\n')).firstTime).toBe(MOMENT)
  })

  test('ambiguous dates are a question that survives a message port, and that an option or a date settles', async () => {
    const text = withTimes('03/05/2024 14:07:09', '03/06/2024 10:00')
    const error = await read(text).catch((thrown) => unpackError(packError(thrown)))
    expect(dateOrderQuestionIn(error)).toEqual({ example: '03/05/2024', orders: ['day-first', 'month-first'] })
    expect((await read(text, { dateOrder: 'month-first' })).firstTime).toBe(MOMENT)
    expect((await read(`${text}a,03/13/2024 10:00,1,2`)).firstTime).toBe(MOMENT)
    await expect(read(withTimes('13/05/2024', '05/13/2024'))).rejects.toThrow('--date-order')
    await expect(read(withTimes('24-03-05'))).rejects.toThrow('day-first or year-first')
    expect(dateOrderQuestionIn(await read('a,b\n1,2').catch((thrown) => thrown))).toBeNull()
  })
})

const shown = (simulation, step) => {
  simulation.seek(step)
  const { table, geometry } = pointLayerOf(simulation, 'frame')
  const at = (i) => Number(geometry.coordinates[i].toFixed(9))
  return Object.fromEntries(table.column(0).map((id, row) => [id, [at(2 * row), at(2 * row + 1)]]))
}

test('bad rows are reported by number, and the rest plays between its own first and last fix', async () => {
  const rows = ['a,10,20,0', 'b,4,0,5', 'a,0,10,0', 'a,never,1,1', 'b,6,181,91', ',3,1,1', 'b,8,4,9', 'b,9,1,1,1']
  const tracks = await read(['id,t,lon,lat', ...rows].join('\n'))
  expect(tracks.badRows.map(({ line }) => line)).toEqual([5, 6, 7, 9])
  expect(tracks.warnings).toContain('ships.csv has no usable time on line 5 (the first has "never"). The rest plays.')
  const simulation = new Simulation({ motion: 'tracks', trackSteps: 10 }, { tracks })
  expect(shown(simulation, 5)).toEqual({ a: [15, 0], b: [1, 6] })
  expect(simulation.time).toBe(5000)
  expect(shown(simulation, 3)).toEqual({ a: [13, 0] })
  expect(shown(simulation, 10)).toEqual({ a: [20, 0] })
  expect(shown(simulation, 11)).toEqual({})
})

test('a ship crosses the antimeridian the short way', async () => {
  const tracks = await read('id,t,lon,lat\na,0,178,0\na,4,-178,0')
  const simulation = new Simulation({ motion: 'tracks', trackSteps: 4 }, { tracks })
  expect([1, 3].map((step) => shown(simulation, step).a[0])).toEqual([179, -179])
})

describe('GPX', () => {
  const point = (lon, time) => `<trkpt lat="50" lon="${lon}"><name>p</name><time>${time}</time></trkpt>\n`
  const track = `<trk><name>Run &amp; walk</name><trkseg>\n${point(1, '2024-03-05T14:07:09Z')}${point(2, '')}`
  const end = `</trkseg><trkseg>${point(3, '2024-03-05T14:08:09Z')}</trkseg></trk>`

  test('tracks of one name stay apart, and segments join', async () => {
    const tracks = await read(`<gpx><wpt lat="1" lon="1"/>${track}${end}${track}${end}</gpx>`, {}, 'run.GPX')
    expect(tracks.labels).toEqual(['Run & walk', 'Run & walk (2)'])
    expect([...tracks.coordinates]).toEqual([1, 50, 3, 50, 1, 50, 3, 50])
    expect(tracks.badRows.map(({ line }) => line)).toEqual([3, 7])
    expect([tracks.firstTime, tracks.crs?.epsg]).toEqual([MOMENT, 4326])
  })

  test('a file that is cut short plays as far as it goes', async () => {
    const tracks = await read(`<gpx>${track}<trkpt la`, {}, 'run.gpx')
    expect([...tracks.times]).toEqual([MOMENT])
    expect(tracks.warnings.join()).toContain('cut short')
    await expect(read('<gpx></gpx>', {}, 'run.gpx')).rejects.toThrow('run.gpx has no fixes')
  })
})

test('a column that shows its commas to group digits has thousands in every row', async () => {
  const { coordinates, times, badRows } = await read('id,t,x,y\na,"1,000.5","1,500.5",1\na,"2,000","1,400",2\n')
  expect([[...coordinates], [...times], badRows]).toEqual([[1500.5, 1, 1400, 2], [1_000_500, 2_000_000], []])
})
