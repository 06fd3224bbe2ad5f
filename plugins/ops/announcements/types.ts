/** A piece of news from the staff. */
export interface Announcement {
  /** Counts up from 1, and is never used twice. */
  number: number;
  /** A UUID, by which feed readers know it. */
  id: string;
  title: string;
  /** Plain text of any number of lines, or none. */
  body: string;
  by: string;
  at: number;
}
