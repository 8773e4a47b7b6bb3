import { DataError } from '../jobs/errors'

/** What is wrong with a file, as a clause. It lets code that does not know the file's name say so. */
export class Damage extends Error {}

/** What a file has too much of, and what to do: the words after "FILE has". */
export class Excess extends Error {}

/**
 * How a `DataView` or `bytesAt` refuses to read past the end. Any other `RangeError`, such as a full stack or a failed
 * allocation, is a missing check.
 */
export function isPastEnd(error: unknown): boolean {
  return error instanceof RangeError && /DataView|out of bounds access|past the end/i.test(error.message)
}

/** Runs a parser, and names the file in any damage that it meets. */
export async function explainingDamage<Result>(fileName: string, parse: () => Promise<Result>): Promise<Result> {
  try {
    return await parse()
  } catch (error) {
    if (error instanceof Excess) throw new DataError(`${fileName} has ${error.message}`)
    if (!(error instanceof Damage || isPastEnd(error))) throw error
    const cause = error instanceof Damage ? error.message : 'it is truncated, or its sizes are wrong'
    throw damaged(fileName, cause)
  }
}

export function damaged(fileName: string, cause: string): DataError {
  return new DataError(`${fileName} is damaged: ${cause}. Copy or export it again.`)
}

export function notA(format: string, fileName: string, bytes: Uint8Array): DataError {
  if (bytes.length === 0) return new DataError(`${fileName} is empty. Copy or export it again.`)
  return new DataError(`${fileName} is not ${format}: it does not start like one. Check that it is the file you meant.`)
}
