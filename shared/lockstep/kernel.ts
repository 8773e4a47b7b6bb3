import { instantiate } from '../jobs/kernel'
import type { Step } from './build'
import { checkWidth, foreseeWidth } from './level-width'

/** What every rule in WebAssembly exports; assembly/lanes.ts has most of it. Addresses and sizes are in bytes. */
interface Exports {
  memory: WebAssembly.Memory
  reserveTable(index: number, size: number): number
  start(...settings: number[]): void
  step(): void
  nodeCount(): number
  laneCount(): number
  lanesOf(node: number): number
  narrow(first: number, end: number): void
  cloneCount(): number
  outputAddress(index: number): number
  outputSize(index: number): number
}

export interface KernelInput {
  depth: number
  tables: (Int32Array | Float64Array)[]
  /** Passed to the rule's `start` after the depth. */
  settings: number[]
  /** As for a `Build`. */
  followsBorders?: boolean
}

/** A step, and any further numbers that the rule put out during it. */
export interface KernelStep extends Step {
  notes: Float64Array
}

/** An instance's memory never shrinks. A small one is kept for the next build, which then has no pages to fault in. */
const LARGEST_KEPT = 192 * 2 ** 20

/** A rule in WebAssembly, compiled on first use. */
export class Kernel {
  private idle?: Exports

  constructor(private readonly base64: string) {}

  /** Each run has an instance to itself, since builds may take turns on one thread. */
  start(input: KernelInput): KernelRun {
    const { depth, tables, settings } = input
    const wasm = this.idle ?? instantiate<Exports>(this.base64)
    this.idle = undefined
    tables.forEach(({ buffer, byteOffset, byteLength }, index) => {
      const address = wasm.reserveTable(index, byteLength) >>> 0
      new Uint8Array(wasm.memory.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), address)
    })
    wasm.start(depth, ...settings)
    return new KernelRun(wasm, input, () => {
      if (wasm.memory.buffer.byteLength <= LARGEST_KEPT) this.idle = wasm
    })
  }
}

export class KernelRun {
  private readonly objectCount: number
  private readonly widths: number[] = []

  constructor(
    private readonly wasm: Exports,
    private readonly input: KernelInput,
    readonly release: () => void,
  ) {
    this.objectCount = wasm.laneCount()
  }

  get done(): boolean {
    return this.wasm.nodeCount() === 0
  }

  step(): KernelStep {
    const { wasm } = this
    const lanes = wasm.laneCount()
    this.widths.push(wasm.nodeCount())
    if (this.input.followsBorders) foreseeWidth(this.widths, this.input.depth, this.objectCount)
    checkWidth(this.widths, lanes - this.objectCount, this.input.depth)
    wasm.step()
    const [verdicts, kept, notes] = [0, 1, 2].map((index) => {
      const address = wasm.outputAddress(index) >>> 0
      return wasm.memory.buffer.slice(address, address + wasm.outputSize(index))
    })
    return {
      verdicts: new Int32Array(verdicts),
      kept: new Int32Array(kept),
      notes: new Float64Array(notes),
      lanes,
      clones: wasm.cloneCount(),
    }
  }

  /** Cuts the level into `parts` runs of nodes with about as many lanes each, and goes on with only one of them. */
  takeShare(part: number, parts: number): void {
    const { wasm } = this
    const total = wasm.laneCount() + 1
    let first = 0
    let end = 0
    for (let node = 0, before = 0; node < wasm.nodeCount(); before += wasm.lanesOf(node++)) {
      const owner = Math.floor((parts * (before + wasm.lanesOf(node) / 2)) / total)
      if (owner < part) first++
      if (owner <= part) end++
    }
    wasm.narrow(first, end)
  }
}
