import type { Contest, Measurement } from "./contests.ts";

export interface Result {
  contest: Contest;
  measured: Measurement;
}

/** A figure that is no ratio of times, and whether it is within its bound. */
export interface Finding {
  text: string;
  holds: boolean;
}

export const fallsShort = (result: Result): boolean => result.measured.ratio < (result.contest.floor ?? 0);

const figure = (value: number): string => (value >= 100 ? value.toFixed(0) : value.toFixed(value >= 10 ? 1 : 2));
const shortRatio = (ratio: number): string => ratio.toFixed(ratio < 1 ? 2 : 1);
const time = (micros: number): string => (micros >= 1000 ? `${figure(micros / 1000)} ms` : `${figure(micros)} µs`);

export const TABLE_HEAD = `| Runtime | Work | Peer | Ours | Peer's | Ratio | Floor | Goal | Allocation ratio |\n|${"---|".repeat(9)}`;

export function tableRow(result: Result): string {
  const { runtime, label, peer, floor, goal } = result.contest;
  const { allocationRatio } = result.measured;
  const allocation = allocationRatio ? figure(allocationRatio) : "";
  const cells = [
    runtime,
    label,
    peer,
    time(result.measured.ours),
    time(result.measured.peer),
    `**${figure(result.measured.ratio)}**`,
    `${floor ?? ""}${fallsShort(result) ? " (short)" : ""}`,
    goal ?? "",
    allocation,
  ];
  return `| ${cells.join(" | ")} |`;
}

export function manualTable(results: Result[]): string {
  const rows = results.map(({ contest, measured }) => [
    contest.runtime,
    contest.label,
    contest.peer,
    time(measured.ours),
    `**${shortRatio(measured.ratio)}**`,
  ]);
  return [["Runtime", "Work", "Peer", "Our time", "Times as fast"], Array(5).fill("---"), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}

export function chart(shown: Result[]): string {
  const left = 450;
  const height = 24 * shown.length + 56;
  const scale = 300 / Math.max(...shown.map(({ measured }) => measured.ratio));
  const x = (ratio: number): number => Math.round(left + ratio * scale);
  const bars = shown.map((result, index) => {
    const { runtime, label, peer } = result.contest;
    const y = 40 + 24 * index;
    return `<text x="${left - 8}" y="${y + 13}" text-anchor="end">${runtime}: ${label}, against ${peer}</text>
<rect x="${left}" y="${y}" width="${x(result.measured.ratio) - left}" height="17" fill="#7aa6da"/>
<text x="${x(Math.max(1, result.measured.ratio)) + 6}" y="${y + 13}">${shortRatio(result.measured.ratio)}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="800" height="${height}" font-family="sans-serif" font-size="13" fill="#222">
<rect width="800" height="${height}" fill="#fff"/>
<text x="400" y="22" text-anchor="middle">Times as fast as the peer. The dashed line is the peer.</text>
${bars.join("\n")}
<path d="M${x(1)} 34V${height - 14}" stroke="#222" stroke-dasharray="3"/>
</svg>
`;
}
