import type ts from "typescript";

/** What is known of the variables of one call. */
export class Bindings<Known> {
  readonly #own = new Map<ts.Symbol, Known>();

  constructor(private readonly outer?: Bindings<Known>) {}

  get(symbol: ts.Symbol): Known | undefined {
    return this.#own.get(symbol) ?? this.outer?.get(symbol);
  }

  declare(symbol: ts.Symbol, value: Known): void {
    this.#own.set(symbol, value);
  }

  /** False if no call has declared the variable. */
  assign(symbol: ts.Symbol, value: Known): boolean {
    if (!this.#own.has(symbol)) return this.outer?.assign(symbol, value) ?? false;
    this.#own.set(symbol, value);
    return true;
  }

  update(symbol: ts.Symbol, change: (old: Known) => Known): void {
    const old = this.get(symbol);
    if (old) this.assign(symbol, change(old));
  }
}
