import type { Locator } from 'playwright-core'

export type Rgb = [red: number, green: number, blue: number]

export interface Picture {
  width: number
  height: number
  at(this: void, x: number, y: number): Rgb
}

/** The pixels that a user sees in an element, in CSS pixels. The page decodes them, since Node has no PNG reader. */
export async function pictureOf(element: Locator): Promise<Picture> {
  const png = await element.screenshot({ scale: 'css' })
  const { width, height, base64 } = await element.page().evaluate(async (png) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0))]))
    const { width, height } = image
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })
    context.drawImage(image, 0, 0)
    const reader = new FileReader()
    reader.readAsDataURL(new Blob([context.getImageData(0, 0, width, height).data]))
    await new Promise((resolve) => (reader.onload = resolve))
    return { width, height, base64: (reader.result as string).split(',')[1] }
  }, png.toString('base64'))
  const rgba = Buffer.from(base64, 'base64')
  const at = (x: number, y: number): Rgb => {
    const start = (Math.floor(y) * width + Math.floor(x)) * 4
    return [rgba[start], rgba[start + 1], rgba[start + 2]]
  }
  return { width, height, at }
}

/** Allows for rounding between the page's colours and the screen's. */
export function isSameColour(a: Rgb, b: Rgb): boolean {
  return a.every((channel, i) => Math.abs(channel - b[i]) <= 3)
}

/** The box around the pixels of the given colours, in pixels; of negative size if there are none. */
export function boxAround(picture: Picture, colours: Rgb[]) {
  let [left, top, right, bottom] = [picture.width, picture.height, 0, 0]
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++) {
      const pixel = picture.at(x, y)
      if (!colours.some((colour) => isSameColour(colour, pixel))) continue
      ;[left, top, right, bottom] = [
        Math.min(left, x),
        Math.min(top, y),
        Math.max(right, x + 1),
        Math.max(bottom, y + 1),
      ]
    }
  }
  return { left, top, width: right - left, height: bottom - top }
}
