export type Status = "draft" | "published";

/** A reader's comment, with the replies to it. */
export interface Comment {
  text: string;
  replies: Comment[];
}

/** One piece of an article's body. */
export type Block = { type: "text"; text: string } | { type: "image"; source: URL; caption?: string } | { type: "rule" };

export interface Article {
  /** As the front page shows it. */
  title: string;
  status: Status;
  published: Date;
  views: number;
  wordCount: bigint;
  isPinned: boolean;
  editor: string | null;
  tags: Set<string>;
  viewsByDay: Map<Date, number>;
  translations: Record<string, string>;
  location: [number, number];
  body: Block[];
  /** Sent after the rest. */
  comments: Promise<Comment[]>;
  share(): void;
}
