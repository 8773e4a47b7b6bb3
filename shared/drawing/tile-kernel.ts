import { instantiate } from '../jobs/kernel'
import type { Slot } from '../region/tree'
import type { Ink } from './blend'
import kernels from './kernels.wasm.js'
import { copyChildren } from './overview'

/** Each is described in assembly/. The globals are addresses in bytes. */
interface Exports extends Record<
  'blocks' | 'wanted' | 'fetched' | 'pixels' | 'classes' | 'changes',
  WebAssembly.Global
> {
  memory: WebAssembly.Memory
  setOutlines(reach: number, onClear: Ink, onDark: Ink, onLight: Ink): void
  openWindow(width: number, height: number, stopLevel: number): void
  layOut(root: Slot, depth: number, left: number, top: number, side: number): number
  setSamples(across: number, down: number): void
  setScene(cellPoints: number, hasContents: boolean): void
  paintLine(first: number, count: number, ...terms: number[]): void
  classAt(x: number, y: number): number
  listChanges(size: number): number
}

/** The tree being drawn. assembly/host.ts describes the calls. */
export interface Subject {
  /** The array in which the nodes of a level have their children. */
  childrenAt(level: number): Int32Array
  fillAt(slot: Slot, level: number, left: number, top: number, x: number, y: number): Ink
  overlay(slot: Slot, x: number, y: number, ink: Ink): Ink
}

/** The kernel with views of its memory, which never grows. A tile is drawn from start to end, so a thread needs one. */
export class TileKernel {
  private static shared: TileKernel | undefined

  readonly wasm: Exports
  readonly blocks: Int32Array
  readonly pixels: Int32Array
  readonly classes: Int32Array
  readonly changes: Int32Array
  private readonly wanted: Int32Array
  private readonly fetched: Int32Array
  private subject: Subject | null = null

  private constructor() {
    const wasm = instantiate<Exports>(kernels, {
      fetchChildren: (count, level) =>
        copyChildren(this.subject!.childrenAt(level), this.wanted.subarray(0, count), this.fetched),
      fillAt: (slot, level, left, top, x, y) => this.subject!.fillAt(slot, level, left, top, x, y),
      overlay: (slot, x, y, ink) => this.subject!.overlay(slot, x, y, ink),
    })
    const wordsAt = ({ value }: WebAssembly.Global): Int32Array => new Int32Array(wasm.memory.buffer, value as number)
    this.wasm = wasm
    this.blocks = wordsAt(wasm.blocks)
    this.pixels = wordsAt(wasm.pixels)
    this.classes = wordsAt(wasm.classes)
    this.changes = wordsAt(wasm.changes)
    this.wanted = wordsAt(wasm.wanted)
    this.fetched = wordsAt(wasm.fetched)
  }

  static get(): TileKernel {
    return (TileKernel.shared ??= new TileKernel())
  }

  /** Lets go of the subject afterwards, so that a closed layer's tree can be freed. */
  drawing(subject: Subject, draw: () => void): void {
    this.subject = subject
    try {
      draw()
    } finally {
      this.subject = null
    }
  }
}
