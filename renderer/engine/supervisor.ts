import { EngineClient, type CallOptions } from '../../shared/engine/client'
import type { DatasetId, Loaded, MessageName, ReplyOf, RequestOf } from '../../shared/engine/protocol'
import { CancelledError, DataError, UserError } from '../../shared/jobs/errors'
import type { Host } from '../host/host'
import { treeFiles, type FileOrigin, type OperationOrigin, type Recipe } from '../project/layer'

export class EngineStoppedError extends UserError {
  constructor(reason: string) {
    super(
      `The engine stopped (${reason.replace(/\.$/, '')}). Your layers are kept. ` +
        'Try again; if it stops again, memory may be short, so try a lower depth or a smaller file.',
    )
  }
}

/** One life of the engine. */
interface Connection {
  client: Promise<EngineClient>
  /** The datasets that it holds or is making again. */
  datasets: Map<DatasetId, Promise<Loaded | null>>
}

/** Keeps an engine at hand: starts another after one dies, and makes datasets again from their recipes. */
export class EngineSupervisor {
  private current: Connection | null = null

  constructor(
    private readonly connect: Host['connectEngine'],
    private readonly onExit: (reason: string) => void,
  ) {}

  async call<Name extends MessageName>(
    name: Name,
    request: RequestOf<Name>,
    options?: CallOptions,
  ): Promise<ReplyOf<Name>> {
    const { client, datasets } = this.connection()
    if ('id' in request) await datasets.get(request.id)
    return (await client).call(name, request, options)
  }

  async open(id: DatasetId, origin: FileOrigin, options?: CallOptions): Promise<Loaded> {
    const { client, datasets } = this.connection()
    const isNew = !datasets.has(id)
    const request = { id, files: origin.source.files, options: origin.options }
    const live = await client
    const loaded = await orCancelled(live.call('open', request, options), options, () => isNew && drop(live, id))
    datasets.set(id, Promise.resolve(loaded))
    return loaded
  }

  async run(
    { id, name, origin }: Recipe & { origin: OperationOrigin },
    options?: CallOptions,
  ): Promise<ReplyOf<'run'>> {
    const { client, datasets } = this.connection()
    const isNew = !datasets.has(id)
    for (const input of Object.values(origin.inputs)) await this.restore(input, options)
    const inputs = Object.fromEntries(Object.entries(origin.inputs).map(([key, input]) => [key, input.id]))
    const request = { operation: origin.operation, inputs, settings: origin.settings, outputId: id, outputName: name }
    const live = await client
    const reply = await orCancelled(live.call('run', request, options), options, () => isNew && drop(live, id))
    if (reply.output) datasets.set(id, Promise.resolve(reply.output))
    return reply
  }

  holds(id: DatasetId): boolean {
    return this.current?.datasets.has(id) ?? false
  }

  /** Resolves once the engine holds the dataset, which is at once if it already does. */
  async restore(recipe: Recipe, options?: CallOptions): Promise<void> {
    await orCancelled(this.load(recipe, options), options)
  }

  /** The same, and says what the dataset holds. */
  load(recipe: Recipe, options?: CallOptions): Promise<Loaded | null> {
    const { datasets } = this.connection()
    const held = datasets.get(recipe.id)
    if (held) return held
    const making = this.make(recipe, options)
    datasets.set(recipe.id, making)
    making.catch(() => datasets.delete(recipe.id))
    return making
  }

  private async make({ id, name, origin }: Recipe, options?: CallOptions): Promise<Loaded | null> {
    if (origin.type === 'file') return this.open(id, origin, options)
    const bytes = treeFiles.get(origin)
    if (bytes) {
      const source = { id, files: [{ name: `${name.replace(/[/\\]|^\./g, '-')}.lqt`, bytes }] }
      try {
        return await this.open(id, { type: 'file', source, options: {} }, options)
      } catch (error) {
        // A tree that cannot be read is made again from its recipe.
        if (!(error instanceof DataError)) throw error
      }
    }
    return (await this.run({ id, name, origin }, options)).output
  }

  async releaseAll(): Promise<void> {
    const datasets = [...(this.current?.datasets ?? [])]
    for (const [id] of datasets) this.release(id)
    await Promise.allSettled(datasets.map(([, made]) => made))
  }

  release(id: DatasetId): void {
    const connection = this.current
    const made = connection?.datasets.get(id)
    if (!connection || !made) return
    // A dataset that failed to load, or whose engine died, is gone already.
    made
      .then(async () => {
        connection.datasets.delete(id)
        await (await connection.client).call('close', { id })
      })
      .catch(() => {})
  }

  private connection(): Connection {
    if (this.current) return this.current
    const exit = (reason: string): void => {
      this.current = null
      client.then(
        (dead) => dead.fail(new EngineStoppedError(reason)),
        () => {},
      )
      this.onExit(reason)
    }
    const client = this.connect(exit).then((channel) => new EngineClient(channel))
    client.catch(() => {
      if (this.current?.client === client) this.current = null
    })
    return (this.current = { client, datasets: new Map() })
  }
}

/** Rejects as soon as the user cancels. The engine hears of it only at its next checkpoint, and may finish before that. */
function orCancelled<Result>(work: Promise<Result>, options?: CallOptions, onCancel?: () => unknown): Promise<Result> {
  return new Promise((resolve, reject) => {
    const cancel = (): void => {
      onCancel?.()
      reject(new CancelledError())
    }
    options?.signal?.addEventListener('abort', cancel)
    void work.then(resolve, reject).finally(() => options?.signal?.removeEventListener('abort', cancel))
  })
}

/** The engine takes calls about one id in order, so this undoes the call before it and none after it. */
function drop(client: EngineClient, id: DatasetId): void {
  client.call('close', { id }).catch(() => {})
}
