import { checkSettings, flagOf, type Parameter } from '../../shared/operations/parameter'
import { messageOf } from '../jobs/notices'

/** What was typed, as a value; or what is wrong with it, in the words of a form, which has no flags. */
export function checkValue(parameter: Parameter, typed: unknown): { value?: unknown; error?: string } {
  try {
    return checkSettings({ value: parameter }, { value: typed })
  } catch (error) {
    return { error: messageOf(error).replace(` (${flagOf('value')})`, '') }
  }
}
