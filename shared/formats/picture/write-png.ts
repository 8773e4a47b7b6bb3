import { Zlib } from 'fflate'
import { inkOf, inkOver } from '../../drawing/blend'
import { ByteBatch } from '../byte-batch'
import { crc32 } from '../crc32'
import type { WriteRequest } from '../format'
import { BAND_HEIGHT, Scene } from './scene'

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a)
/** Eight bits a channel, RGBA, and the only compression and filtering there are, without interlacing. */
const PIXEL_FORMAT = Uint8Array.of(8, 6, 0, 0, 0)
const NO_FILTER = 0
const OUTLINE = inkOf([16, 22, 34], 0.3)

export async function writePng({ dataset, output, options, job }: WriteRequest<'region'>): Promise<void> {
  const scene = new Scene(dataset, options)
  const { width, height } = scene
  const sink = await output.open()
  const file = new ByteBatch()
  const content = new ByteBatch()
  file.append(SIGNATURE)
  content.uint32BigEndian(width)
  content.uint32BigEndian(height)
  content.append(PIXEL_FORMAT)
  addChunk(file, 'IHDR', content.take())

  const zlib = new Zlib({ level: 6 }, (bytes) => addChunk(file, 'IDAT', bytes))
  const band = new Int32Array(width * BAND_HEIGHT)
  for (let top = 0; top < height; top += BAND_HEIGHT) {
    drawBand(scene, top, band.fill(0))
    for (let row = 0; row < Math.min(BAND_HEIGHT, height - top); row++) {
      content.byte(NO_FILTER)
      content.append(new Uint8Array(band.buffer, 4 * width * row, 4 * width))
    }
    zlib.push(content.take(), top + BAND_HEIGHT >= height)
    await file.flush(sink)
    await job.checkpoint('Drawing', top / height)
  }
  addChunk(file, 'IEND', new Uint8Array(0))
  await file.flush(sink)
}

function drawBand(scene: Scene, bandTop: number, band: Int32Array): void {
  const { width, height, scale } = scene
  /** The pixels whose centres a block covers, or else the pixel under its own centre. */
  const span = (from: number, side: number, limit: number): [number, number] => {
    const [start, end] = [Math.round(from * scale), Math.round((from + side) * scale)]
    const first = Math.max(Math.min(start < end ? start : Math.floor((from + side / 2) * scale), limit - 1), 0)
    return [first, Math.min(Math.max(end, first + 1), limit)]
  }
  scene.paintBand(bandTop, (x, y, side, ink, outlined) => {
    const [left, right] = span(x, side, width)
    const [top, bottom] = span(y, side, height)
    const edge = outlined ? inkOver(OUTLINE, 1, ink) : ink
    for (let row = Math.max(top, bandTop); row < Math.min(bottom, bandTop + BAND_HEIGHT); row++) {
      const start = (row - bandTop) * width
      band.fill(row === top ? edge : ink, start + left, start + right)
      band[start + left] = edge
    }
  })
}

function addChunk(file: ByteBatch, type: string, content: Uint8Array): void {
  file.uint32BigEndian(content.length)
  const start = file.length
  file.text(type)
  file.append(content)
  file.uint32BigEndian(crc32(file.bytes.subarray(start, file.length)))
}
