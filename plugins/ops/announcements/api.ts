import { defineEvent, defineService } from "runo";

export { announcementViews } from "./views.ts";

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

/** The methods that change something check no permission, write to the audit trail, and reject with a `RunoError`. */
export interface Announcements {
  /** Newest first. */
  list(): readonly Announcement[];
  post(draft: { title: string; body?: string; by: string }): Promise<Announcement>;
  withdraw(number: number, by: string): Promise<void>;
}

export const Announcements = defineService<Announcements>("announcements/Announcements");

/** An announcement has been posted, in any process. */
export const Announced = defineEvent<Announcement>("announcements/posted");
