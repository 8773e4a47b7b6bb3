import { decode } from 'fast-png'
import type { Locator } from 'playwright-core'

export type Rgb = [red: number, green: number, blue: number]

export interface Picture {
  width: number
  height: number
  at(this: void, x: number, y: number): Rgb
}

/** The pixels that a user sees in an element, in CSS pixels. */
export async function pictureOf(element: Locator): Promise<Picture> {
  return pictureIn(await element.screenshot({ scale: 'css' }))
}

export function pictureIn(png: Uint8Array): Picture {
  const { width, height, channels, data } = decode(png)
  const at = (x: number, y: number): Rgb => {
    const start = (Math.floor(y) * width + Math.floor(x)) * channels
    return [data[start], data[start + 1], data[start + 2]]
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
