import { DataError } from './errors'

/** What a kernel may call, as its file `host.ts` declares it. */
export type HostFunctions = Record<string, (...numbers: number[]) => void>

const modules = new Map<string, WebAssembly.Module>()

/** What cli/build-kernels.mjs made. Each kernel is compiled once. */
export function compile(base64: string): WebAssembly.Module {
  const module = modules.get(base64) ?? new WebAssembly.Module(decodeBase64(base64))
  modules.set(base64, module)
  return module
}

/** A new instance, with its own memory. */
export function instantiate<Exports>(base64: string, host: HostFunctions = {}): Exports {
  const module = compile(base64)
  try {
    return new WebAssembly.Instance(module, { host }).exports as Exports
  } catch (error) {
    throw error instanceof RangeError ? outOfMemory() : error
  }
}

export function outOfMemory(): DataError {
  return new DataError('There is not enough memory for this job. Choose a smaller depth or extent, or fewer features.')
}

interface NodeGlobals {
  Buffer?: { from(text: string, encoding: 'base64'): Uint8Array<ArrayBuffer> }
}

function decodeBase64(base64: string): Uint8Array<ArrayBuffer> {
  // Where there is Node's own decoder, it saves milliseconds of each start.
  const native = (globalThis as NodeGlobals).Buffer?.from(base64, 'base64')
  if (native) return native
  const text = atob(base64)
  const bytes = new Uint8Array(text.length)
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i)
  return bytes
}
