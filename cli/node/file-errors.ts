import { DataError } from '../../shared/jobs/errors'

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the name.',
  ENOTDIR: 'part of the path is a file, not a folder. Check the name.',
  EISDIR: 'it is a folder, not a file.',
  EACCES: 'permission was denied.',
  EPERM: 'permission was denied. Close any program that has the file open.',
  EBUSY: 'another program has the file open. Close it and try again.',
  EROFS: 'the disk is read-only. Choose another folder.',
  ENOSPC: 'the disk is full. Free some space or choose another disk.',
  EDQUOT: 'the disk quota is used up. Free some space or choose another disk.',
  EFBIG: 'the file is larger than this disk allows. Choose another disk or a smaller depth.',
  ENAMETOOLONG: 'the name is too long.',
  ERR_FS_FILE_TOO_LARGE: 'it is larger than 2 GiB. Split it into smaller files.',
}

/** Turns a fault of the file system into a message for the user, and passes any other error through. */
export function explainFileError(error: unknown, action: 'read' | 'written', path: string): unknown {
  if (!(error instanceof Error) || !('code' in error)) return error
  return new DataError(`${path} cannot be ${action}: ${CAUSES[String(error.code)] ?? error.message}`)
}
