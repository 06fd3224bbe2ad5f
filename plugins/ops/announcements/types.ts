import type { Markdown } from "runo/markdown";

/** A piece of news from the staff. */
export interface Announcement {
  /** Counts up from 1, and is never used twice. */
  number: number;
  /** A UUID, by which feed readers know it. */
  id: string;
  title: string;
  /** As it was written: any number of lines, or none. */
  body: string;
  by: string;
  at: number;
  /** The body, parsed, if it is Markdown. Without this the body is plain text. */
  markdown?: Markdown | undefined;
  pinned?: boolean | undefined;
  editedAt?: number | undefined;
}

/** What an author writes. The body is plain text unless `markdown` is true. */
export interface Writing {
  title: string;
  body?: string;
  markdown?: boolean;
  by: string;
}
