import { defineEvent, defineService } from "runo";
import type { Announcement, Writing } from "./types.ts";

export type { Announcement, Writing } from "./types.ts";
export { announcementViews } from "./views.ts";

/** The methods that change something check no permission, write to the audit trail, and reject with a `RunoError`. */
export interface Announcements {
  /** Newest first. */
  list(): readonly Announcement[];
  post(draft: Writing): Promise<Announcement>;
  withdraw(number: number, by: string): Promise<void>;
}

export const Announcements = defineService<Announcements>("announcements/Announcements");

/** Drafts, edits and pins, on the same terms as `Announcements`. `withdraw` there also discards a draft. */
export interface AnnouncementEditor {
  /** Newest first. Only staff may be shown them. */
  drafts(): readonly Announcement[];
  draft(writing: Writing): Promise<Announcement>;
  /** Rewrites a draft or a posted announcement. Players are not told again. */
  edit(number: number, writing: Writing): Promise<void>;
  /** Posts a draft. It gets a new number, so that it is news to everyone. */
  publish(number: number, by: string): Promise<Announcement>;
  pin(number: number, pinned: boolean, by: string): Promise<void>;
}

export const AnnouncementEditor = defineService<AnnouncementEditor>(
  "announcements/AnnouncementEditor",
);

/** An announcement has been posted, in any process. */
export const Announced = defineEvent<Announcement>("announcements/posted");
