// What the kernel asks of ../tile-kernel.ts. The tree stays in JavaScript's memory, since a copy would double it.

/** Copies the four children of each of the first `count` slots in `wanted`, all of one level, to `fetched`. */
export declare function fetchChildren(count: i32, level: i32): void

/** The ink at `x`, `y` in a block that varies. `left` and `top` name a square of the window that lies in the block. */
export declare function fillAt(slot: i32, level: i32, left: f32, top: f32, x: f32, y: f32): i32

/** Draws over a pixel of a block that varies, or of a speck. */
export declare function overlay(slot: i32, x: f32, y: f32, ink: i32): i32
