import { quadkey } from '../grid/morton'
import { UsageError } from '../jobs/errors'

const PLACEHOLDER = /\{([^{}]*)\}/g
const LAST_PORT = 65_535
const KNOWN = ['z', 'x', 'y', '-y', 'quadkey']

/** Narrower than a URL's host, which may hold the `*`, `;` and quotes that mean more in a content security policy. */
const SECURE_ORIGIN = /^https:\/\/[a-z\d_-]+(\.[a-z\d_-]+)*(:\d+)?$/
const LOCAL_ORIGIN = /^http:\/\/(localhost|127\.0\.0\.1)(:\d+)?$/

/** Whether a basemap may come from here: one named server, over HTTPS unless it is this computer. */
export function isTileOrigin(value: unknown): value is string {
  return typeof value === 'string' && (SECURE_ORIGIN.test(value) || LOCAL_ORIGIN.test(value))
}

/** The one origin that an XYZ template asks for tiles. Throws `UsageError` if the template cannot be used. */
export function originOfTemplate(template: string): string {
  const [, scheme, server] = /^(https?):\/\/([^/?#\\]+)/i.exec(template) ?? []
  if (!server) throw new UsageError('The address must start with https://.')
  if (/[{}]/.test(server)) throw new UsageError('Name one server: put a letter such as a in place of {s}.')
  if (server.includes('@')) throw new UsageError('The address cannot hold a user name or password.')

  const used = Array.from(template.matchAll(PLACEHOLDER), ([, name]) => name)
  const unknown = used.find((name) => !KNOWN.includes(name))
  if (unknown !== undefined) throw new UsageError(`Replace {${unknown}} with its value, or remove it.`)
  const has = (...names: string[]): boolean => names.some((name) => used.includes(name))
  if (!has('quadkey') && !(has('z') && has('x') && has('y', '-y'))) {
    throw new UsageError('The address must hold {z}, {x} and {y}.')
  }

  const origin = `${scheme}://${server}`.toLowerCase().replace(/^(https:.*):443$|^(http:.*):80$/, '$1$2')
  if (isTileOrigin(origin) && Number(origin.split(':')[2] ?? 0) <= LAST_PORT) return origin
  throw new UsageError(
    origin.startsWith('http:')
      ? 'Use https://. Plain http:// is allowed only for localhost and 127.0.0.1.'
      : `${server} is not the name of a server.`,
  )
}

export function tileAddress(template: string, z: number, x: number, y: number): string {
  const values: Record<string, number | string> = {
    z,
    x,
    y,
    '-y': 2 ** z - 1 - y,
    quadkey: quadkey({ col: x, row: y, level: 0 }, z),
  }
  return template.replace(PLACEHOLDER, (_, name: string) => String(values[name]))
}
