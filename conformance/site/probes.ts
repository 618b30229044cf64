/** What tests can observe and steer. Every test uses keys of its own, so that runtimes can share the servers. */
const counts = new Map<string, number>();
const gates = new Map<string, { opened: Promise<void>; open: () => void }>();

export function count(key: string | null, step = 1): void {
  if (key) counts.set(key, countOf(key) + step);
}

export function countOf(key: string): number {
  return counts.get(key) ?? 0;
}

export function gate(key: string): { opened: Promise<void>; open: () => void } {
  let known = gates.get(key);
  if (!known) {
    let open = (): void => {};
    const opened = new Promise<void>((resolve) => {
      open = resolve;
    });
    known = { opened, open };
    gates.set(key, known);
  }
  return known;
}
