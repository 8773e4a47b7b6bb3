// Oğuz, Durupınar and Güdükbay's update: move every particle, then refine the leaves that filled and coarsen above
// those that emptied.
//
// Whether a particle leaves, climbs on, or overfills a leaf is close to a coin toss, which a processor cannot predict.
// So each phase takes a batch through one level at a time, and lists the next round's work without branching: it
// always writes the entry, and adds 0 or 1 to the length.
import { addNode, countBelow, merge, nodeCount, push, remove } from './edits'
import { above, ABSENT, addWork, bucket, cellOf, cells, childAt, children, codeChange, columnBytes } from './store'
import { count, countIn, depth, dimensions, EMPTY_LEAF, firstIn, get, homes, levels, LEVELS_CROSSED } from './store'
import { previousCells, rest, ROOT, scratch, set, SPLITS } from './store'

/** Few enough movers that their part of the tree stays in the first-level cache from round to round. */
const BATCH = 128

/** Where each mover of a batch has got to: the address, the slot there and its level. */
const addresses = memory.data(4 * BATCH, 16)
const nodes = memory.data(4 * BATCH, 16)
const heights = memory.data(4 * BATCH, 16)
/** Each mover's codes, shifted so that their signs are its next turn on the way down. */
const turns = memory.data(16 * BATCH, 16)
/** The byte offsets of those that have further to go. While they climb, the high half counts the levels left. */
const active = memory.data(4 * BATCH, 16)

/** For each mask of four bits, a vector of the numbers of those that are set. */
const setBits = memory.data(16 * 16, 16)
for (let mask = 0; mask < 16; mask++) {
  for (let bits = mask, at = 4 * mask; bits !== 0; bits &= bits - 1) set(setBits, at++, ctz(bits))
}

export function dynamic(): void {
  const movers = scratch
  const vacated = scratch + columnBytes
  const moverCount = findMovers(movers)
  const staying = lift(movers, vacated, moverCount)
  for (let first = 0; first < staying; first += BATCH) {
    readAhead(first, staying)
    move(movers + (first << 2), min(BATCH, staying - first))
  }
  // Every count is final by now, so refining and coarsening cannot undo each other and may take turns. The nodes that
  // a batch frees are then used again close by, which keeps the pool in the order of space.
  for (let first = 0; first < moverCount; first += BATCH) {
    readAhead(first, moverCount)
    coarsen(vacated + (first << 2), min(BATCH, moverCount - first))
    refine(movers + (first << 2), min(BATCH, staying - first))
  }
}

/**
 * Reads through the nodes that a later batch is likely to visit. A batch jumps about among them, which the processor's
 * prefetcher cannot follow, so each would otherwise be a wait for memory.
 */
function readAhead(done: i32, total: i32): void {
  // With so few movers, most of what was read would go unused.
  if (total < nodeCount >> 3) return
  const from = <i32>((<i64>nodeCount * (done + 4 * BATCH)) / total)
  const to = <i32>min((<i64>nodeCount * (done + 5 * BATCH)) / total, <i64>nodeCount)
  let sum = 0
  for (let address = from << dimensions; address < to << dimensions; address += 16) sum ^= get(children, address)
  for (let node = from; node < to; node += 16) sum ^= get(above, node)
  // Stored only so that the reads are not optimised away.
  set(active, 0, sum)
}

function findMovers(movers: usize): i32 {
  const levelColumn = levels
  let end = movers
  const last = count
  let particle = 0
  if (dimensions === 2) {
    const now = cells
    const before = previousCells
    for (; particle + 4 <= last; particle += 4) {
      const a = v128.xor(v128.load(now + (particle << 3)), v128.load(before + (particle << 3)))
      const b = v128.xor(v128.load(now + (particle << 3), 16), v128.load(before + (particle << 3), 16))
      const changes = v128.or(i32x4.shuffle(a, b, 0, 2, 4, 6), i32x4.shuffle(a, b, 1, 3, 5, 7))
      // Lanes cannot shift by different amounts, so each leaf's side is made as a float from its exponent.
      const four = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(levelColumn + particle)))
      const sides = i32x4.trunc_sat_f32x4_s(i32x4.shl(i32x4.add(four, i32x4.splat(127)), 23))
      const leaving = i32x4.bitmask(i32x4.ge_u(changes, sides))
      v128.store(end, i32x4.add(i32x4.splat(particle), v128.load(setBits + (leaving << 4))))
      end += popcnt(leaving) << 2
    }
  }
  for (; particle < last; particle++) {
    const change = inline.always(codeChange(cellOf(cells, particle), cellOf(previousCells, particle)))
    store<i32>(end, particle)
    end += i32(change >> (<i32>load<u8>(levelColumn + particle)) !== 0) << 2
  }
  return <i32>((end - movers) >> 2)
}

/** Takes the movers out of their leaves and notes those leaves' parents. Keeps the movers that stay in the tree. */
function lift(movers: usize, vacated: usize, moverCount: i32): i32 {
  let staying = 0
  for (let i = 0; i < moverCount; i++) {
    if (i % BATCH === 0) readAhead(i, moverCount)
    const particle = get(movers, i)
    const home = get(homes, particle)
    if (load<i32>(cellOf(previousCells, particle)) === ABSENT) set(vacated, i, 0)
    else {
      set(vacated, i, home >> dimensions)
      if (countIn(get(children, home)) === 1) set(children, home, EMPTY_LEAF)
      else remove(particle)
    }
    if (load<i32>(cellOf(cells, particle)) !== ABSENT) set(movers, staying++, particle)
  }
  return staying
}

/**
 * Puts a batch in its new leaves. A mover's entry becomes the place of the leaf that it overfilled (its address above
 * five bits of level), or else 0. Globals are copied first, since each use of one is a read from memory.
 */
function move(movers: usize, size: i32): void {
  const axes = dimensions
  const childMask = (1 << axes) - 1
  const slots = children
  const parents = above
  const now = cells
  const before = previousCells
  const homeColumn = homes
  const levelColumn = levels
  const top = depth
  const bytes = (<usize>size) << 2
  let crossed = 0
  let waiting: usize = 0
  // The bottom-up check: the highest changed bit gives the common ancestor, so both ways to it can be measured.
  for (let at: usize = 0; at < bytes; at += 4) {
    const particle = load<i32>(movers + at)
    const level = <i32>load<u8>(levelColumn + particle)
    const offset = (particle * axes) << 2
    const common = 32 - clz(inline.always(codeChange(now + offset, before + offset)))
    if (common - level > top - common) {
      store<i32>(at, get(slots, ROOT), nodes)
      store<i32>(at, top, heights)
      v128.store(at << 2, i32x4.shl(v128.load(now + offset), 32 - top), turns)
      crossed += top
      continue
    }
    store<i32>(at, get(homeColumn, particle) >> axes, nodes)
    v128.store(at << 2, i32x4.shl(v128.load(now + offset), 32 - common), turns)
    store<i32>(at, common, heights)
    store<i32>(waiting, ((common - level - 1) << 16) | (<i32>at), active)
    waiting += i32(level + 1 < common) << 2
    crossed += 2 * common - level
  }
  for (let round = waiting; round > 0; round = waiting) {
    waiting = 0
    for (let turn: usize = 0; turn < round; turn += 4) {
      const entry = load<i32>(turn, active) - 0x10000
      const at = entry & 0xffff
      store<i32>(at, get(parents, load<i32>(at, nodes)) >> axes, nodes)
      store<i32>(waiting, entry, active)
      waiting += i32(entry >= 0x10000) << 2
    }
  }
  for (let at: usize = 0; at < bytes; at += 4) {
    store<i32>(waiting, <i32>at, active)
    waiting += (~load<i32>(at, nodes) >>> 31) << 2
    store<i32>(at, ROOT, addresses)
  }
  for (let round = waiting; round > 0; round = waiting) {
    waiting = 0
    for (let turn: usize = 0; turn < round; turn += 4) {
      const at = load<i32>(turn, active)
      const code = v128.load(at << 2, turns)
      const address = (load<i32>(at, nodes) << axes) | (i32x4.bitmask(code) & childMask)
      const slot = get(slots, address)
      v128.store(at << 2, i32x4.add(code, code), turns)
      store<i32>(at, address, addresses)
      store<i32>(at, load<i32>(at, heights) - 1, heights)
      store<i32>(at, slot, nodes)
      store<i32>(waiting, at, active)
      waiting += (~slot >>> 31) << 2
    }
  }
  for (let at: usize = 0; at < bytes; at += 4) {
    const address = load<i32>(at, addresses)
    const level = load<i32>(at, heights)
    const held = inline.always(push(load<i32>(movers + at), address, level))
    store<i32>(movers + at, ((address << 5) | level) & -i32(held === bucket))
    crossed -= level
  }
  addWork(LEVELS_CROSSED, crossed)
}

/** Splits the leaves at those of the places whose level is above 0, and then their overfull children. */
function refine(given: usize, size: i32): void {
  let list = scratch + 2 * columnBytes
  let nextList = list + columnBytes
  let waiting = 0
  let crossed = 0
  for (let i = 0; i < size; i++) {
    const place = get(given, i)
    set(list, waiting, place)
    waiting += i32((place & 31) !== 0)
  }
  for (let round = waiting; round > 0; round = waiting) {
    waiting = 0
    for (let turn = 0; turn < round; turn++) {
      const place = get(list, turn)
      const level = (place & 31) - 1
      let slot = get(children, place >>> 5)
      const first = inline.always(addNode(place >>> 5)) << dimensions
      do {
        const particle = firstIn(slot)
        const address = first | inline.always(childAt(cellOf(cells, particle), level))
        slot = get(rest, particle)
        set(nextList, waiting, (address << 5) | level)
        waiting += i32(inline.always(push(particle, address, level)) === bucket) & i32(level > 0)
        crossed++
      } while (slot !== EMPTY_LEAF)
    }
    addWork(SPLITS, round)
    const done = list
    list = nextList
    nextList = done
  }
  addWork(LEVELS_CROSSED, crossed)
}

/** Merges those of the nodes that fit one bucket, and then their parents. */
function coarsen(list: usize, size: i32): void {
  while (size > 0) {
    let sparse = 0
    for (let i = 0; i < size; i++) {
      const node = get(list, i)
      set(list, sparse, node)
      sparse += i32(inline.always(countBelow(node)) <= bucket)
    }
    size = 0
    for (let i = 0; i < sparse; i++) {
      const node = get(list, i)
      if (inline.always(merge(node))) set(list, size++, get(above, node) >> dimensions)
    }
  }
}
