import fs from 'node:fs'
import { FileOutput } from '../../cli/node/file-output'
import type { ByteSink, Output } from '../../shared/formats/format'
import { UsageError } from '../../shared/jobs/errors'
import type { FromEngineProcess, Grant } from '../messages'

type Report = (message: FromEngineProcess) => void

/** The paths that this engine may write to, once each. Only the main process adds to them. */
export class Grants {
  private readonly unused = new Map<string, Grant>()

  constructor(private readonly report: Report) {}

  add(grant: Grant): void {
    this.unused.set(grant.id, grant)
    this.report({ type: 'granted', id: grant.id })
  }

  revoke(id: string): void {
    this.unused.delete(id)
  }

  use(id: string): Output {
    const grant = this.unused.get(id)
    if (!grant) throw new UsageError('The place chosen for this export is no longer valid. Export again.')
    this.revoke(id)
    this.report({ type: 'used', id })
    return new GrantedOutput(grant, this.report)
  }
}

class GrantedOutput extends FileOutput {
  constructor(
    private readonly grant: Grant,
    private readonly report: Report,
  ) {
    super(grant.path, { overwrite: grant.replace })
  }

  override check(target = this.name): void {
    if (!this.grant.replace && fs.existsSync(target)) {
      throw new UsageError(
        `${target} already exists, and this export would replace it. Move it or choose another name.`,
      )
    }
    super.check(target)
  }

  override async open(sidecarExtension?: string): Promise<ByteSink> {
    const sink = await super.open(sidecarExtension)
    for (const { temporary } of this.drafts) this.report({ type: 'draft', path: temporary })
    return sink
  }
}
