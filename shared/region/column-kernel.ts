import { instantiate, outOfMemory, type HostFunctions } from '../jobs/kernel'

/** An exported `Column` of assembly/column.ts. Its value is the address of the items' address and their count. */
export interface Column {
  readonly value: number
}

export interface ColumnExports {
  memory: WebAssembly.Memory
  renew(column: number, length: number): void
  extend(column: number, more: number): void
}

interface ArrayType<View> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): View
}

/** An instance of a kernel whose arrays are columns. */
export class ColumnKernel<Exports extends ColumnExports> {
  readonly run: Exports

  constructor(base64: string, host: HostFunctions = {}) {
    const onOutOfMemory = (): never => {
      throw outOfMemory()
    }
    this.run = instantiate<Exports>(base64, { ...host, onOutOfMemory })
  }

  /** The column's items in place. Any later call into the kernel may outdate the view. */
  view<View>(column: Column, type: ArrayType<View>): View {
    const { buffer } = this.run.memory
    const fields = new Uint32Array(buffer, column.value, 2)
    return new type(buffer, fields[0], fields[1])
  }

  /** Replaces the column's items, which must be of the same size as those of `items`. */
  put(column: Column, items: Int32Array | Uint32Array | Float64Array): void {
    this.run.renew(column.value, items.length)
    if (items instanceof Float64Array) this.view(column, Float64Array).set(items)
    else this.view(column, Int32Array).set(items)
  }

  /** Adds to a column of bytes, and gives the offset of the first. */
  append(column: Column, bytes: Uint8Array): number {
    this.run.extend(column.value, bytes.length)
    const all = this.view(column, Uint8Array)
    all.set(bytes, all.length - bytes.length)
    return all.length - bytes.length
  }

  /** Empties a column, and sets aside room for the items that are expected. */
  clear(column: Column, room = 0): void {
    this.run.renew(column.value, room)
    this.run.renew(column.value, 0)
  }
}
