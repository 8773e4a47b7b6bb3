// Arrays that JavaScript can fill and read in place; ../column-kernel.ts is the other side.
import { onOutOfMemory } from './host'

/** An address that is indexed like an array. In a local variable it costs nothing. */
@unmanaged
export class Items<T> {
  @inline
  @operator('[]')
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()))
  }

  @inline
  @operator('[]=')
  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()), value)
  }

  @inline
  addressOf(index: i32): usize {
    return changetype<usize>(this) + ((<usize>index) << alignof<T>())
  }
}

const SMALL_BYTES: u64 = 1 << 21

/** A growing array. JavaScript reads its fields by position. */
@unmanaged
export class Column<T> {
  items: Items<T> = changetype<Items<T>>(0)
  length: i32 = 0
  private room: i32 = 0
  private itemBytes: u32 = sizeof<T>()

  /** Makes room for `more` items after `length`. It may move the items. */
  @inline
  reserve(more: i32): Items<T> {
    if (more > this.room - this.length) this.grow(more)
    return this.items
  }

  /** Drops the contents. The new items may hold anything. */
  renew(length: i32): Items<T> {
    this.length = 0
    this.reserve(length)
    this.length = length
    return this.items
  }

  zeroed(length: i32): Items<T> {
    memory.fill(this.renew(length).addressOf(0), 0, <usize>length * sizeof<T>())
    return this.items
  }

  @inline
  push(item: T): void {
    this.reserve(1)[this.length++] = item
  }

  /** Trades contents with another column, without copying them. */
  swap(other: Column<T>): void {
    const items = this.items
    const length = this.length
    const room = this.room
    this.items = other.items
    this.length = other.length
    this.room = other.room
    other.items = items
    other.length = length
    other.room = room
  }

  private grow(more: i32): void {
    const needed = <u64>this.length + <u64>more
    if (needed > <u64>i32.MAX_VALUE) onOutOfMemory()
    // Moving wastes the pages that were written, while room that is never written is free.
    const ample = needed * this.itemBytes < SMALL_BYTES ? 4 * needed : 2 * <u64>this.room
    const room = min(max(needed, ample), <u64>i32.MAX_VALUE)
    const address = take(room * this.itemBytes)
    memory.copy(address, changetype<usize>(this.items), <usize>this.length * this.itemBytes)
    this.items = changetype<Items<T>>(address)
    this.room = <i32>room
  }
}

/** For JavaScript, which passes a column of any type. */
export function renew(column: Column<u8>, length: i32): void {
  column.renew(length)
}

/** The same. The new items may hold anything. */
export function extend(column: Column<u8>, more: i32): void {
  column.reserve(more)
  column.length += more
}

const PAGE_BITS = 16
const ADDRESSES: u64 = 1 << 32

/** Columns lie above the pages that the module starts with, where its few objects are. Nothing is ever freed. */
let top: u64 = 0

function take(bytes: u64): usize {
  const available = (<u64>memory.size()) << PAGE_BITS
  const start = top == 0 ? available : top
  const end = (start + bytes + 63) & ~63
  if (end >= ADDRESSES) onOutOfMemory()
  if (end > available) {
    // Pages cost nothing until they are written, while each growth costs a call into the host.
    const wanted = min(max(end, 2 * available) + (1 << 22), ADDRESSES)
    if (memory.grow(<i32>((wanted - available) >> PAGE_BITS)) < 0) onOutOfMemory()
  }
  top = end
  return <usize>start
}
