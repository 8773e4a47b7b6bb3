import { baseName, extensionOf, withoutExtension } from './file-name'

const SHAPEFILE = 'shx dbf prj cpg qpj qix sbn sbx fbn fbx ain aih ixs mxs idm ind shp.xml'.split(' ')

/** What follows the stem in the names of files that other programs take to describe a file with each extension. */
const COMPANIONS = new Map([
  ['shp', SHAPEFILE],
  ['gpkg', ['gpkg-wal', 'gpkg-shm', 'gpkg-journal']],
  ['tif', ['tif.aux.xml', 'tif.ovr', 'tif.msk', 'tif.vat.dbf']],
  ['tiff', ['tiff.aux.xml', 'tiff.ovr', 'tiff.msk', 'tiff.vat.dbf']],
  ['png', ['png.aux.xml', 'png.ovr', 'pgw']],
])

export function hasCompanions(main: string): boolean {
  return COMPANIONS.has(extensionOf(main))
}

/** Whether a file in the same folder describes `main`, and so would misdescribe a new file of that name. */
export function isCompanion(neighbour: string, main: string): boolean {
  const stem = `${withoutExtension(baseName(main))}.`
  const endings = COMPANIONS.get(extensionOf(main)) ?? []
  return neighbour.startsWith(stem) && endings.includes(neighbour.slice(stem.length).toLowerCase())
}
