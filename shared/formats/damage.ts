import { DataError } from '../jobs/errors'

/** What is wrong with a file, as a clause. It lets code that does not know the file's name say so. */
export class Damage extends Error {}

/** Runs a parser. A `RangeError` counts as damage, since that is how a `DataView` refuses to read past its end. */
export async function explainingDamage<Result>(fileName: string, parse: () => Promise<Result>): Promise<Result> {
  try {
    return await parse()
  } catch (error) {
    if (!(error instanceof Damage || error instanceof RangeError)) throw error
    const cause = error instanceof Damage ? error.message : 'it is truncated, or its sizes are wrong'
    throw new DataError(`${fileName} is damaged: ${cause}. Copy or export it again.`)
  }
}

export function notA(format: string, fileName: string, bytes: Uint8Array): DataError {
  if (bytes.length === 0) return new DataError(`${fileName} is empty. Copy or export it again.`)
  return new DataError(`${fileName} is not ${format}: it does not start like one. Check that it is the file you meant.`)
}
