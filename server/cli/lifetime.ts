const GRACE_MS = 20_000;

/** What a command has started. However the command ends, each is stopped, last first. */
export class Lifetime {
  readonly #stops: (() => unknown)[] = [];
  #ended: Promise<never> | undefined;

  constructor() {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void this.end(0));
    // A worker that `payr start` forked follows it, even after a hard kill.
    process.on('disconnect', () => void this.end(0));
    for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  }

  get ending(): boolean {
    return this.#ended !== undefined;
  }

  onEnd(stop: () => unknown): void {
    this.#stops.push(stop);
  }

  /** For a command that runs until it is stopped. */
  forever(): Promise<never> {
    return new Promise(() => undefined);
  }

  end(code: number): Promise<never> {
    this.#ended ??= this.#stopAll(code);
    return this.#ended;
  }

  async #stopAll(code: number): Promise<never> {
    for (let stop = this.#stops.pop(); stop; stop = this.#stops.pop()) {
      await Promise.race([
        Promise.resolve()
          .then(stop)
          .catch(() => undefined),
        new Promise((resolve) => setTimeout(resolve, GRACE_MS)),
      ]);
    }
    await new Promise((resolve) => process.stdout.write('', resolve));
    process.exit(code);
  }
}
