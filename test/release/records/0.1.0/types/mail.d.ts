import type * as $mail from "runo/mail";
import type * as $runo from "runo";
export declare const mailViews: $runo.ViewSet<{
    waiting: (unread: number) => $runo.Text;
    arrived: (from: string, number: number) => $runo.Text;
    box: (shown: readonly Letter[], hidden: number) => $runo.Text;
    letter: ({ number, from, sentAt, subject, lines: body }: Letter) => $runo.Text;
    noLetter: (number: number) => $runo.Text;
    nothingUnread: () => $runo.Text;
    deleted: (count: number) => $runo.Text;
    noSuchPlayer: (name: string) => $runo.Text;
    editing: (to: string) => $runo.Text;
    prompt: (line: number) => $runo.Text;
    editorHelp: () => $runo.Text;
    draft: (subject: string, body: readonly string[]) => $runo.Text;
    subjectSet: (subject: string) => $runo.Text;
    unknownCommand: (word: string) => $runo.Text;
    lineDeleted: (number: number) => $runo.Text;
    noLine: () => $runo.Text;
    tooLong: (most: {
        lines: number;
        length: number;
    }) => $runo.Text;
    subjectTooLong: (most: number) => $runo.Text;
    empty: () => $runo.Text;
    cancelled: () => $runo.Text;
    draftWaits: (to: string) => $runo.Text;
    noDraft: () => $runo.Text;
    sent: (to: string) => $runo.Text;
    full: (to: string) => $runo.Text;
    crowded: (to: string) => $runo.Text;
    notSaved: () => $runo.Text;
}>;
export type Posted = "sent" | "unknown" | "full" | "crowded";
export interface Mail {
    send(letter: {
        from: string;
        to: string;
        subject: string;
        body: string;
    }): Promise<$mail.Posted>;
}
export declare const Mail: $runo.Service<$mail.Mail>;
export declare const MailArrived: $runo.GameEvent<{
    to: string;
    from: string;
    number: number;
}>;
interface Letter {
    number: number;
    from: string;
    subject: string;
    lines: string[];
    sentAt: number;
    read: boolean;
}
