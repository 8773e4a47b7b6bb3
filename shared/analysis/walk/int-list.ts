const PAGE_BITS = 14
const IN_PAGE = (1 << PAGE_BITS) - 1

/** A growing list of 32-bit integers. It grows by pages, since copying a large array would overrun a checkpoint. */
export class IntList {
  length = 0
  private readonly pages: Int32Array[] = []

  /** Returns the new item's index. */
  push(value: number): number {
    if (this.length >> PAGE_BITS === this.pages.length) this.pages.push(new Int32Array(IN_PAGE + 1))
    this.set(this.length, value)
    return this.length++
  }

  get(index: number): number {
    return this.pages[index >> PAGE_BITS][index & IN_PAGE]
  }

  set(index: number, value: number): void {
    this.pages[index >> PAGE_BITS][index & IN_PAGE] = value
  }
}
