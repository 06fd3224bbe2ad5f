import type * as $announcements from "runo/announcements";
import type * as $runo from "runo";
export declare const announcementViews: $runo.ViewSet<{
    announcement: ({ title, body, by, at }: $announcements.Announcement) => $runo.Text;
    earlier: (count: number) => $runo.Text;
    list: (all: readonly $announcements.Announcement[]) => $runo.Text;
    missing: (number: number) => $runo.Text;
    posted: (number: number) => $runo.Text;
    withdrawn: (number: number) => $runo.Text;
    refused: (problem: $runo.Problem) => $runo.Span;
    feedTitle: (game: string) => $runo.Text;
}>;
export interface Announcement {
    number: number;
    id: string;
    title: string;
    body: string;
    by: string;
    at: number;
}
export interface Announcements {
    list(): readonly $announcements.Announcement[];
    post(draft: {
        title: string;
        body?: string;
        by: string;
    }): Promise<$announcements.Announcement>;
    withdraw(number: number, by: string): Promise<void>;
}
export declare const Announcements: $runo.Service<$announcements.Announcements>;
export declare const Announced: $runo.GameEvent<$announcements.Announcement>;
