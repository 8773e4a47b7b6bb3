import { Dexie, type Table } from 'dexie'
import { piecesToClone } from '../../shared/engine/pieces'
import { joinBytes } from '../../shared/formats/bytes'
import { checkProject, type Manifest, type StoredProject } from '../../shared/formats/project/manifest'
import { DataError, UserError } from '../../shared/jobs/errors'

const SCHEMA_VERSION = 1
/** Dexie gives IndexedDB ten times its own version number. */
const NATIVE_VERSION = SCHEMA_VERSION * 10

export interface ProjectEntry {
  id: string
  name: string
  /** Counts saves. A window may replace only the revision that it read. */
  revision: number
  /** Milliseconds since 1970. */
  savedAt: number
}

/** Not a DataError: Dexie would take that name for IndexedDB's own, and wrap it. */
export class ConflictError extends UserError {
  override readonly name = 'ConflictError'
}

/** A blob's first piece has the blob's key, and each later one its number too, so that they sort in order. */
type PieceKey = string | [key: string, piece: number]

const blobKeyOf = (key: PieceKey): string => (typeof key === 'string' ? key : key[0])

const joinPieces = (pieces: Uint8Array[]): Uint8Array => (pieces.length === 1 ? pieces[0] : joinBytes(pieces))

/** Each method is one transaction, so a project is always read and written whole. */
export class ProjectDatabase {
  private readonly projects: Table<ProjectEntry & { manifest: Manifest }, string>
  private readonly blobs: Table<{ project: string; key: PieceKey; bytes: Uint8Array }, [string, PieceKey]>

  private constructor(private readonly dexie: Dexie) {
    dexie.version(SCHEMA_VERSION).stores({ projects: 'id', blobs: '[project+key], project' })
    this.projects = dexie.table('projects')
    this.blobs = dexie.table('blobs')
  }

  static async open(name = 'quadrille'): Promise<ProjectDatabase> {
    // Dexie would open a newer database, and even add tables to it.
    const found = (await indexedDB.databases()).find((database) => database.name === name)
    if ((found?.version ?? 0) > NATIVE_VERSION) {
      throw new DataError(
        'Your projects were saved by a newer Quadrille, and are left as they are. Update to open them.',
      )
    }
    const dexie = new Dexie(name, { chromeTransactionDurability: 'strict' })
    const database = new ProjectDatabase(dexie)
    await dexie.open()
    // An upgrade in another window closes this connection for good.
    dexie.on('versionchange', () => {
      dexie.close()
      return false
    })
    return database
  }

  /** The most recently saved first. */
  async list(): Promise<ProjectEntry[]> {
    return (await this.projects.toArray()).sort((a, b) => b.savedAt - a.savedAt)
  }

  async read(id: string): Promise<StoredProject & ProjectEntry> {
    const [row, blobs] = await this.dexie.transaction('r', this.projects, this.blobs, () =>
      Promise.all([this.projects.get(id), this.blobs.where({ project: id }).toArray()]),
    )
    if (!row) throw new DataError('The project was deleted in another window. Choose another.')
    const pieces = new Map<string, Uint8Array[]>()
    for (const { key, bytes } of blobs) pieces.set(blobKeyOf(key), [...(pieces.get(blobKeyOf(key)) ?? []), bytes])
    const project = { ...row, blobs: new Map(Array.from(pieces, ([key, list]) => [key, joinPieces(list)])) }
    checkProject(project, row.name)
    return project
  }

  /** Replaces `revision` (0 for a new project). Adds only the blobs that are new, and drops those no longer used. */
  write(id: string, revision: number, { name, manifest, blobs }: StoredProject): Promise<void> {
    return this.dexie.transaction('rw', this.projects, this.blobs, async () => {
      if (((await this.projects.get(id))?.revision ?? 0) !== revision) {
        throw new ConflictError('Another window has changed or deleted this project.')
      }
      const stored = await this.blobs.where({ project: id }).primaryKeys()
      const storedKeys = new Set(stored.map(([, key]) => key))
      await this.blobs.bulkDelete(stored.filter(([, key]) => !blobs.has(blobKeyOf(key))))
      for (const [key, bytes] of blobs) {
        if (storedKeys.has(key)) continue
        // Each row is copied in a task of its own, so a large file does not freeze the window.
        for (const [i, piece] of piecesToClone(bytes)) {
          await this.blobs.add({ project: id, key: i === 0 ? key : [key, i], bytes: piece })
        }
      }
      await this.projects.put({ id, name, manifest, revision: revision + 1, savedAt: Date.now() })
    })
  }

  delete(id: string): Promise<void> {
    return this.dexie.transaction('rw', this.projects, this.blobs, async () => {
      await this.blobs.where({ project: id }).delete()
      await this.projects.delete(id)
    })
  }
}
