import { extensionOf, withoutExtension } from './file-name'
import { ARCHIVE_EXTENSIONS, INPUT_FORMATS } from './input-formats'

const MAIN_EXTENSIONS = new Set([...ARCHIVE_EXTENSIONS, ...INPUT_FORMATS.flatMap(({ extensions }) => extensions)])

/**
 * Splits a drop into files that open on their own, each followed by its sidecars, so that one bad file spoils no other.
 * Files that belong to nothing form groups too: the engine says what is wrong with them.
 */
export function groupFiles<File extends { name: string }>(files: readonly File[]): File[][] {
  const isMain = ({ name }: File): boolean => MAIN_EXTENSIONS.has(extensionOf(name))
  const stemOf = ({ name }: File): string => withoutExtension(name).toLowerCase()
  const groups = files.filter(isMain).map((file) => [file])
  for (const file of files.filter((candidate) => !isMain(candidate))) {
    const owners = groups.filter(([main]) => [stemOf(main), main.name.toLowerCase()].includes(stemOf(file)))
    for (const group of owners) group.push(file)
    if (owners.length === 0) groups.push([file])
  }
  return groups
}
