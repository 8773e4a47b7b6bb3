import zlib from 'node:zlib'

function chunk(type: string, body: Uint8Array): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), body, Buffer.alloc(4)])
  bytes.writeUInt32BE(body.length)
  bytes.writeUInt32BE(zlib.crc32(bytes.subarray(4, -4)), bytes.length - 4)
  return bytes
}

/** A PNG with an IDAT chunk for each piece of a zlib stream of filtered rows. */
export function pngOfStream({ width = 1, height = 1, bits = 8, colourType = 0 }, pieces: Uint8Array[]): Buffer {
  const header = Buffer.of(...Buffer.alloc(8), bits, colourType, 0, 0, 0)
  header.writeUInt32BE(width, 0)
  header.writeUInt32BE(height, 4)
  const chunks = [chunk('IHDR', header), ...pieces.map((piece) => chunk('IDAT', piece)), chunk('IEND', Buffer.of())]
  return Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), ...chunks])
}
