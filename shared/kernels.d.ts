/** What cli/build-kernels.mjs generates. Declaring it here lets a fresh clone be checked before it is built. */
declare module '*.wasm.js' {
  const base64: string
  export default base64
}
