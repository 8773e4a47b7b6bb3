// Names go by a hash. Two that collide count as one field, which leaves the count too low and so is safe.

export function hashOf(at: usize, length: i32): u64 {
  let hash = <u64>length
  for (; length > 8; length -= 8, at += 8) hash = mix(hash ^ load<u64>(at))
  return mix(hash ^ (length > 0 ? load<u64>(at) << (64 - 8 * length) : 0)) | 1
}

function mix(bits: u64): u64 {
  const product = bits * 0x9e3779b97f4a7c15
  return product ^ (product >> 32)
}

const spelling = memory.data(32)

export function named(name: string): u64 {
  for (let i = 0; i < name.length; i++) store<u8>(spelling + i, name.charCodeAt(i))
  return hashOf(spelling, name.length)
}

/** Four for each field that a layer may have, so a search is short unless the names were made to collide. */
const SLOTS = 1 << 17
const LONGEST_SEARCH = 32
const slots = memory.data(8 * SLOTS, 8)

export let fields = 0

export function forgetFields(): void {
  if (fields > 0) memory.fill(slots, 0, 8 * SLOTS)
  fields = 0
}

export function addField(hash: u64): void {
  for (let step = 0; step < LONGEST_SEARCH; step++) {
    const slot = slots + 8 * ((<i32>(hash >> 40) + step) & (SLOTS - 1))
    const held = load<u64>(slot)
    if (held == hash) return
    if (held != 0) continue
    store<u64>(slot, hash)
    fields++
    return
  }
}
