import { findBrowser } from './browser'

/** Fetches the browser before any test starts, so that a slow download does not count against a test's time. */
export async function setup() {
  await findBrowser()
}
