import { DataError } from '../../jobs/errors'

export const DATE_ORDERS = ['day-first', 'month-first', 'year-first'] as const

export type DateOrder = (typeof DATE_ORDERS)[number]

/** What to ask the user, whose answer goes in the `dateOrder` option. */
export interface DateOrderQuestion {
  example: string
  orders: DateOrder[]
}

export function dateOrderError(fileName: string, line: number, { example, orders }: DateOrderQuestion): DataError {
  return new DataError(
    `${fileName} has dates that can be read in more than one way, such as "${example}" on line ${line}. ` +
      `Set --date-order to ${orders.join(' or ')}.`,
  )
}

/** Null for any other error. It goes by the message, since that is all that survives a message port. */
export function dateOrderQuestionIn(error: unknown): DateOrderQuestion | null {
  const pattern = /in more than one way, such as "([^"]*)" on line \d+\. Set --date-order to ([a-z -]+)\.$/
  const match = error instanceof DataError ? pattern.exec(error.message) : null
  return match && { example: match[1], orders: DATE_ORDERS.filter((order) => match[2].includes(order)) }
}
