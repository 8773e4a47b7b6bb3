/** A binary heap of items by their keys. An item may be in it more than once. */
export class MinHeap {
  private readonly keys: number[] = []
  private readonly items: number[] = []

  get size(): number {
    return this.keys.length
  }

  push(item: number, key: number): void {
    const { keys, items } = this
    let place = keys.length
    for (let parent = (place - 1) >> 1; place > 0 && keys[parent] > key; place = parent, parent = (place - 1) >> 1) {
      keys[place] = keys[parent]
      items[place] = items[parent]
    }
    keys[place] = key
    items[place] = item
  }

  /** The heap must not be empty. */
  pop(): number {
    const { keys, items } = this
    const least = items[0]
    const last = keys.length - 1
    let place = 0
    for (let child = 1; child < last; place = child, child = 2 * child + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++
      if (keys[child] >= keys[last]) break
      keys[place] = keys[child]
      items[place] = items[child]
    }
    keys[place] = keys[last]
    items[place] = items[last]
    keys.pop()
    items.pop()
    return least
  }
}
