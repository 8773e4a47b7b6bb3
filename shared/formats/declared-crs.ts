import type { Crs } from '../crs/crs'
import { parseCrs } from '../crs/parse'
import { UsageError } from '../jobs/errors'
import { readNote } from './file-size'
import type { ReadRequest } from './format'

/** The first of a file's definitions that can be read. If it has some and none can, the user is warned. */
export async function declaredCrs(
  definitions: readonly (string | undefined)[],
  request: ReadRequest,
  fileName = request.file.name,
): Promise<Crs | null> {
  const given = definitions.filter((text): text is string => !!text)
  if (request.options.sourceCrs !== undefined || given.length === 0) return null
  for (const text of given) {
    try {
      return await parseCrs(text)
    } catch (error) {
      if (!(error instanceof UsageError)) throw error
    }
  }
  request.job.warn(`${fileName} holds no coordinate system that Quadrille understands, so the layer has none.`)
  return null
}

/** Old versions of QGIS wrote a .qpj beside the .prj, or in place of it. */
export async function sidecarCrs(request: ReadRequest): Promise<Crs | null> {
  const file = request.sidecar('prj') ?? request.sidecar('qpj')
  if (!file) return null
  return declaredCrs([(await readNote(file)).replaceAll('\0', '').trim()], request, file.name)
}
