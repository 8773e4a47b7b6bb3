import type { Layer } from '../../renderer/project/layer'

/** A vector layer that came from `NAME.zip`, whose id is its name. */
export function fileLayer(name: string, { options = {}, bounds = [0, 0, 10, 10], earthBounds = null } = {}): Layer {
  return {
    id: name,
    name,
    origin: { type: 'file', source: { id: name, files: [{ name: `${name}.zip`, bytes: new Uint8Array() }] }, options },
    summary: { kind: 'vector', name, crs: null, bounds, fields: [] },
    earthBounds,
    warnings: [],
  } as unknown as Layer
}

export function resultLayer(name: string, inputs: Record<string, Layer>, settings = {}): Layer {
  const origin = { type: 'operation', operation: 'convert', inputs, settings }
  return { id: name, name, origin, summary: { kind: 'region' } } as unknown as Layer
}
