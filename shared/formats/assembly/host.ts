/** Throws. `limit` is a `Limit`, and `features` is how many were counted before the one that passed it. */
export declare function refuse(limit: i32, features: f64): void
