import { FrameWriter } from "./frame-writer.ts";
import { type EncodePlugin, type PendingPromise, SlotNumbering } from "./slots.ts";

export interface EncodeOptions {
  /** Asked first about each object and function, except arrays. */
  plugins?: EncodePlugin[];
  /** Asked about each value that nothing else can encode. */
  postPlugins?: EncodePlugin[];
  /** Aborting rejects the promises that are still pending with its reason, which ends the stream. */
  signal?: AbortSignal;
}

/**
 * Encodes `value` as turbo-stream v2: one chunk for the root, then one for each promise as it settles.
 *
 * If the root cannot be encoded, the stream fails with an error that names the path to the value.
 * A value that cannot be encoded inside a promise rejects only that promise.
 */
export function encode(value: unknown, options: EncodeOptions = {}): ReadableStream<Uint8Array> {
  const encoding = new Encoding(options);
  return new ReadableStream<Uint8Array>({
    start: (controller) => {
      encoding.run(value, controller).catch((error: unknown) => controller.error(error));
    },
    cancel: () => encoding.stop(),
  });
}

const ignore = (): void => {};

class Encoding {
  readonly #slots: SlotNumbering;
  readonly #writer = new FrameWriter();
  readonly #signal: AbortSignal | undefined;
  #onAbort = ignore;
  #wake = ignore;
  #isStopped = false;

  constructor({ plugins = [], postPlugins = [], signal }: EncodeOptions) {
    this.#slots = new SlotNumbering(plugins, postPlugins);
    this.#signal = signal;
  }

  async run(root: unknown, controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    try {
      controller.enqueue(this.#writer.write("", this.#slots.number(root, "$")));
      if (this.#slots.hasNewPromises) await this.#writePromises(controller);
      if (!this.#isStopped) controller.close();
    } finally {
      this.stop();
    }
  }

  stop(): void {
    this.#isStopped = true;
    this.#signal?.removeEventListener("abort", this.#onAbort);
    for (const { promise } of this.#slots.takeNewPromises()) promise.catch(ignore);
    this.#wake();
  }

  /**
   * The order of frames depends on microtask timing. Each step here takes as many ticks as its counterpart in
   * turbo-stream 2.4.1, so that the bytes agree, but no step looks at all the pending promises.
   */
  async #writePromises(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const aborted = this.#whenAborted();
    let pending = 0;
    let round = 0;
    while (!this.#isStopped && (pending > 0 || this.#slots.hasNewPromises)) {
      round++;
      for (const entry of this.#slots.takeNewPromises()) {
        let settledInRound = 0;
        pending++;
        Promise.race([aborted, entry.promise])
          .then(
            (value) => this.#isStopped || controller.enqueue(this.#resolution(entry, value)),
            (reason) => this.#isStopped || controller.enqueue(this.#rejection(entry, reason)),
          )
          .finally(() => {
            pending--;
            settledInRound = round;
          })
          .then(
            () => settledInRound === round && this.#wake(),
            (error: unknown) => {
              controller.error(error);
              this.stop();
            },
          );
      }
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
  }

  #whenAborted(): Promise<never> {
    return new Promise((_, reject) => {
      this.#onAbort = () => reject(this.#signal?.reason || new Error("Signal was aborted."));
      if (this.#signal?.aborted) this.#onAbort();
      else this.#signal?.addEventListener("abort", this.#onAbort);
    });
  }

  #resolution(entry: PendingPromise, value: unknown): Uint8Array {
    try {
      return this.#writer.write(`P${entry.id}:`, this.#slots.number(value, entry.path));
    } catch (error) {
      return this.#rejection(entry, error);
    }
  }

  #rejection(entry: PendingPromise, reason: unknown): Uint8Array {
    const unknown = (): Error => new Error("An unknown error occurred");
    try {
      return this.#writer.write(`E${entry.id}:`, this.#slots.number(reason instanceof Error ? reason : unknown(), entry.path));
    } catch {
      // A plugin failed on the reason. Its own error is not sent, as that plugin may be the one that hides errors from clients.
      return this.#writer.write(`E${entry.id}:`, this.#slots.number(unknown(), entry.path, { usePlugins: false }));
    }
  }
}
