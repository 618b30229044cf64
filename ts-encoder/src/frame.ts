export const HOLE = -1;

/** The reference of a value that takes no slot, or 0. */
export function sentinelOf(value: unknown): number {
  if (typeof value !== "number") return value === undefined ? -7 : value === null ? -5 : 0;
  if (Number.isFinite(value)) return Object.is(value, -0) ? -4 : 0;
  return Number.isNaN(value) ? -2 : value > 0 ? -6 : -3;
}

/** The text of a slot that holds no references. */
export class Literal {
  constructor(readonly text: string) {}
}

/** A slot that holds references, and the text around them. */
export class Container {
  constructor(
    readonly open: string,
    readonly close: string,
    /** Where its references begin in `Frame.refs`. */
    readonly start: number,
    readonly count: number,
    readonly hasKeys: boolean,
  ) {}
}

export type Slot = string | number | Literal | Container;

/** The body of a frame: its slots, or a sentinel if it has none. */
export interface Frame {
  slots: Slot[];
  refs: Int32Array;
  sentinel: number;
}
