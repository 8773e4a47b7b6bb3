import { summarizeRegion } from '../../datasets/summary'
import { classRgb } from '../../drawing/palette'
import type { PaletteName } from '../../drawing/style'
import type { RegionTree } from '../../region/tree'
import { markupText } from '../markup-text'
import { UNSIGNED, type PixelCoding } from './write-pixels'

/** Past this many classes, those whose pixel is their value go unlisted: GDAL loads a long list slowly. */
const MAX_LISTED = 4096

/** The GDAL_METADATA tag: the field's name, and the value that each pixel stands for as JSON. */
export function legendMetadata(tree: RegionTree, { pixels }: PixelCoding): string {
  const { classes } = summarizeRegion(tree)
  const items = classes
    .filter(({ class: number, value }) => classes.length <= MAX_LISTED || pixels[number] !== value)
    .map(({ class: number, value }) => {
      // GDAL unescapes an item twice and other readers once. JSON's own escapes read the same either way.
      const json = JSON.stringify(value).replace(/[&<>\ufffe\uffff]/g, (letter) => {
        return `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`
      })
      return `<Item name="CLASS_${pixels[number]}" sample="0">${json}</Item>`
    })
  if (tree.field !== null) {
    const name = markupText(markupText(tree.field))
    items.push(
      `<Item name="FIELD" sample="0">${name}</Item>`,
      `<Item name="DESCRIPTION" sample="0" role="description">${name}</Item>`,
    )
  }
  return `<GDALMetadata>\n${items.join('\n')}\n</GDALMetadata>`
}

/** All reds, then greens, then blues. Null for the types that TIFF gives no palette. */
export function colourMap(tree: RegionTree, coding: PixelCoding, palette: PaletteName): Uint16Array | null {
  if (coding.format !== UNSIGNED || coding.size > 2) return null
  const { classes } = summarizeRegion(tree)
  const entries = 256 ** coding.size
  const map = new Uint16Array(3 * entries)
  for (const { class: number } of classes) {
    classRgb(palette, number, classes[classes.length - 1].class).forEach((level, channel) => {
      map[channel * entries + coding.pixels[number]] = 257 * level
    })
  }
  return map
}

/** The .aux.xml file, the one place where GDAL and QGIS look for the names of class numbers. */
export function categoryNames({ legend }: RegionTree): string {
  const names = ['', ...legend].map((value) => `<Category>${markupText(String(value ?? ''))}</Category>\n`)
  return `<PAMDataset><PAMRasterBand band="1"><CategoryNames>\n${names.join('')}</CategoryNames></PAMRasterBand></PAMDataset>\n`
}
