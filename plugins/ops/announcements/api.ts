import { defineEvent, defineService } from "runo";
import type { Announcement } from "./types.ts";

export type { Announcement } from "./types.ts";
export { announcementViews } from "./views.ts";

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
