/** Apart from the tree, so that naming a method does not load its WebAssembly. */
export const UPDATE_METHODS = ['rebuild', 'reinsert', 'dynamic', 'table'] as const

export type UpdateMethod = (typeof UPDATE_METHODS)[number]
