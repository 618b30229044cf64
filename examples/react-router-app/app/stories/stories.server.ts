export type Topic = "city" | "food" | "science";

export interface StoryComment {
  author: string;
  text: string;
}

interface Story {
  id: number;
  topic: Topic;
  title: string;
  summary: string;
  published: Date;
  paragraphs: string[];
  comments: StoryComment[];
}

export const STORIES: Story[] = [
  {
    id: 1,
    topic: "city",
    title: "Harbour bridge reopens after two years",
    summary: "The first trams crossed at dawn, and a cycle lane follows the old footpath.",
    published: new Date("2026-03-14T09:30:00Z"),
    paragraphs: [
      "The first tram crossed the harbour at dawn, two years after engineers closed the bridge to replace its cables.",
      "The journey from the old town to the ferry now takes nine minutes, and a cycle lane follows the old footpath.",
    ],
    comments: [
      { author: "reader1", text: "About time. The detour was twenty minutes." },
      { author: "reader2", text: "Is the cycle lane open too?" },
      { author: "reader3", text: "It is, since this morning." },
    ],
  },
  {
    id: 2,
    topic: "food",
    title: "Night market moves to the old station",
    summary: "Sixty stalls will open under the glass roof every Friday.",
    published: new Date("2026-03-13T17:00:00Z"),
    paragraphs: ["Sixty stalls will open under the glass roof every Friday, from six until midnight."],
    comments: [{ author: "reader2", text: "No more eating in the rain." }],
  },
  {
    id: 3,
    topic: "science",
    title: "Otters return to the river",
    summary: "Cameras have filmed a family of four below the weir.",
    published: new Date("2026-03-12T08:15:00Z"),
    paragraphs: ["Cameras have filmed a family of four below the weir, the first seen there in forty years."],
    comments: [],
  },
];
