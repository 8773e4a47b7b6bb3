import type { Operation } from '../../shared/operations/operation'
import type { RawSettings } from '../../shared/operations/parameter'
import { SUBSET_PARAMETERS } from '../../shared/operations/subset-parameters'
import type { Subset } from '../../shared/vector/subset'

/** Which features a tool takes. `earlier` is the choice that made the result whose form is shown. */
export type Scope = 'all' | 'filtered' | 'selected' | 'earlier'

/** What each scope stands for; absent where it is not on offer. */
export type Scopes = Partial<Record<Scope, Subset>>

export const SUBSET_KEYS: readonly string[] = Object.keys(SUBSET_PARAMETERS)

export function takesSubset({ parameters }: Operation): boolean {
  return parameters.where === SUBSET_PARAMETERS.where
}

export function scopesFor({ where, features }: RawSettings & Subset, filter?: string, selected?: string): Scopes {
  return {
    all: {},
    filtered: filter === undefined ? undefined : { where: filter },
    selected: selected === undefined ? undefined : { features: selected },
    earlier: (where ?? features) === undefined ? undefined : { where, features },
  }
}

/** A filter limits a tool unless the user says otherwise, since the map shows nothing else. A selection must be asked for. */
export function scopeInForce(wanted: Scope | undefined, scopes: Scopes): Scope {
  return [wanted, 'earlier' as const, 'filtered' as const].find((scope) => scope && scopes[scope]) ?? 'all'
}
