/** A fault that the user can mend. Its message is shown as it is, with no stack trace; any other error is a bug. */
export abstract class UserError extends Error {}

/** The input is missing, damaged or unfit for the job. The command line exits with 1. */
export class DataError extends UserError {
  override readonly name = 'DataError'
}

/** The request itself is wrong, whatever the data. The command line exits with 2. */
export class UsageError extends UserError {
  override readonly name = 'UsageError'
}

export class CancelledError extends UserError {
  override readonly name = 'CancelledError'
  constructor(message = 'The job was cancelled.') {
    super(message)
  }
}

/** An error in a form that survives a message port, which drops an error's class. */
export interface PackedError {
  name: string
  message: string
  stack?: string
}

export function packError(error: unknown): PackedError {
  if (error instanceof Error) return { name: error.name, message: error.message, stack: error.stack }
  return { name: 'Error', message: String(error) }
}

export function unpackError({ name, message, stack }: PackedError): Error {
  if (name === 'DataError') return new DataError(message)
  if (name === 'UsageError') return new UsageError(message)
  if (name === 'CancelledError') return new CancelledError(message)
  return Object.assign(new Error(message), { stack })
}
