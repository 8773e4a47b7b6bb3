/** Throws, and so never returns. */
export declare function onOutOfMemory(): void

/** Takes the nodes that are waiting in `nodes`. */
export declare function takeNodes(address: usize, count: i32): void

/** While tracing: the block that the fill has just visited, before any merging. */
export declare function onBlock(morton: i32, level: i32, colour: i32): void
