/** `String` for numbers, with a cache: printing a double is slow, and neighbouring features share coordinates. */
export function numberTexts(): (value: number) => string {
  const bits = 12
  const values = new Float64Array(1 << bits).fill(NaN)
  const texts = Array.from(values, () => '')
  const double = new Float64Array(1)
  const words = new Int32Array(double.buffer)
  return (value) => {
    double[0] = value
    const entry = Math.imul(words[0] ^ words[1], 0x9e3779b1) >>> (32 - bits)
    if (values[entry] !== value) {
      values[entry] = value
      texts[entry] = String(value)
    }
    return texts[entry]
  }
}
