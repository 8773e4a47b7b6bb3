import { TableWriter, type PageFile } from './write-pages'
import { RecordWriter } from './write-records'

/** SQLite's own node size: a depth and a count, then cells of a 64-bit id and four 32-bit floats. */
const CAPACITY = 51
const CELL_LENGTH = 24
const ROOT = 1

/** The root pages of the three tables behind an SQLite R-tree. */
export type RTreeRoots = Record<'node' | 'rowid' | 'parent', number>

/** Packs an R-tree in the order that features come, which for blocks is Morton order and so keeps nodes compact. */
export class RTreeWriter {
  private readonly nodes: TableWriter
  private readonly leafOfFeature: TableWriter
  private readonly record = new RecordWriter()
  private readonly node = new DataView(new ArrayBuffer(4 + CAPACITY * CELL_LENGTH))
  private cells = 0
  private box = [Infinity, Infinity, -Infinity, -Infinity]
  /** Of each finished node, by its number less `ROOT + 1`. */
  private readonly boxes: number[][] = []

  constructor(private readonly file: PageFile) {
    this.nodes = new TableWriter(file)
    this.leafOfFeature = new TableWriter(file)
  }

  /** Ids must ascend. */
  add(id: number, box: number[]): void {
    this.leafOfFeature.add(id, this.row(this.nextNode))
    this.addCell(id, box)
    if (this.cells === CAPACITY) this.endNode()
  }

  finish(): RTreeRoots {
    if (this.cells > 0) this.endNode()
    const parents = new TableWriter(this.file)
    let height = 0
    for (let first = ROOT + 1, isTop = this.boxes.length === 0; !isTop; height++) {
      const end = this.nextNode
      isTop = end - first <= CAPACITY
      for (let child = first; child < end; child++) {
        parents.add(child, this.row(isTop ? ROOT : this.nextNode))
        this.addCell(child, this.boxes[child - ROOT - 1])
        if (!isTop && (this.cells === CAPACITY || child === end - 1)) this.endNode()
      }
      first = end
    }
    this.node.setUint16(0, height)
    const root = new TableWriter(this.file)
    root.add(ROOT, this.nodeRow())
    return { node: root.finish(this.nodes), rowid: this.leafOfFeature.finish(), parent: parents.finish() }
  }

  private get nextNode(): number {
    return ROOT + 1 + this.boxes.length
  }

  private addCell(id: number, box: number[]): void {
    const at = 4 + CELL_LENGTH * this.cells++
    this.node.setUint32(at + 4, id)
    for (let axis = 0; axis < 2; axis++) {
      this.node.setFloat32(at + 8 + 8 * axis, floatBelow(box[axis]))
      this.node.setFloat32(at + 12 + 8 * axis, -floatBelow(-box[axis + 2]))
      // Parents are built from the rounded edges, so that they hold their children exactly.
      this.box[axis] = Math.min(this.box[axis], floatBelow(box[axis]))
      this.box[axis + 2] = Math.max(this.box[axis + 2], -floatBelow(-box[axis + 2]))
    }
  }

  private endNode(): void {
    this.nodes.add(this.nextNode, this.nodeRow())
    this.boxes.push(this.box)
    this.box = [Infinity, Infinity, -Infinity, -Infinity]
    this.cells = 0
  }

  private nodeRow(): Uint8Array {
    this.node.setUint16(2, this.cells)
    return this.row(new Uint8Array(this.node.buffer))
  }

  private row(value: number | Uint8Array): Uint8Array {
    this.record.add(null)
    this.record.add(value)
    return this.record.take()
  }
}

/** A 32-bit float that is not above the value, and within a step or two of it. */
function floatBelow(value: number): number {
  const nearest = Math.fround(value)
  return nearest <= value ? nearest : Math.fround(value - Math.abs(value) * 2 ** -23 - 2 ** -149)
}

/** What GeoPackage 1.2 requires to keep the index true under edits, by the ending of each trigger's name. */
export function rtreeTriggers(table: string, index: string): Record<string, string> {
  const present = '(NEW.geom NOTNULL AND NOT ST_IsEmpty(NEW.geom))'
  const absent = '(NEW.geom ISNULL OR ST_IsEmpty(NEW.geom))'
  const edges = ['MinX', 'MaxX', 'MinY', 'MaxY'].map((edge) => `ST_${edge}(NEW.geom)`).join(', ')
  const insert = `INSERT OR REPLACE INTO ${index} VALUES (NEW.fid, ${edges});`
  const remove = `DELETE FROM ${index} WHERE id = OLD.fid;`
  const reshaped = `AFTER UPDATE OF geom ON ${table} WHEN OLD.fid = NEW.fid AND`
  const renumbered = `AFTER UPDATE ON ${table} WHEN OLD.fid != NEW.fid AND`
  return {
    insert: `AFTER INSERT ON ${table} WHEN ${present} BEGIN ${insert} END`,
    update1: `${reshaped} ${present} BEGIN ${insert} END`,
    update2: `${reshaped} ${absent} BEGIN ${remove} END`,
    update3: `${renumbered} ${present} BEGIN ${remove} ${insert} END`,
    update4: `${renumbered} ${absent} BEGIN DELETE FROM ${index} WHERE id IN (OLD.fid, NEW.fid); END`,
    delete: `AFTER DELETE ON ${table} WHEN OLD.geom NOTNULL BEGIN ${remove} END`,
  }
}
