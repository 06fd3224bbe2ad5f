import type * as $channels from "runo/channels";
import type * as $characters from "runo/characters";
import type * as $commands from "runo/commands";
import type * as $runo from "runo";
export declare const channelViews: $runo.ViewSet<{
    youSay: ({ text, target, adverb }: Speech) => $runo.Text;
    says: ({ speaker, text, target, adverb }: Speech) => $runo.Text;
    saysToYou: ({ speaker, text, adverb }: Speech) => $runo.Text;
    youWhisper: ({ text, target }: Speech) => $runo.Text;
    whispersToYou: ({ speaker, text }: Speech) => $runo.Text;
    whispers: (speaker: $characters.Character, target: $characters.Character) => $runo.Text;
    emotes: (actor: $characters.Character, text: string) => $runo.Text;
    emoteMisleads: () => $runo.Text;
    nothingToSay: () => $runo.Text;
    nowhere: () => $runo.Text;
    notHere: (words: string) => $runo.Text;
    gone: () => $runo.Text;
    toYourself: () => $runo.Text;
    youTell: ({ to, text }: $channels.Told) => $runo.Text;
    tellsYou: ({ from, text }: $channels.Told) => $runo.Text;
    notOnline: (name: string, meant: string | undefined) => $runo.Text;
    noReply: () => $runo.Text;
    ignoresYou: (name: string) => $runo.Text;
    youIgnore: (name: string) => $runo.Text;
    linkLost: (name: string) => $runo.Text;
    isAway: (name: string, message: string) => $runo.Text;
    tellUnanswered: (name: string) => $runo.Text;
    missedTells: (tells: readonly $runo.Text[]) => $runo.Text;
    about: (topic: string) => $runo.Text;
    away: () => $runo.Text;
    back: () => $runo.Text;
    ignored: (names: readonly string[]) => $runo.Text;
    nowIgnoring: (name: string) => $runo.Text;
    noLongerIgnoring: (name: string) => $runo.Text;
    notIgnoring: (name: string) => $runo.Text;
    noSuchPlayer: (name: string) => $runo.Text;
    ignoreYourself: () => $runo.Text;
    ignoringTooMany: (most: number) => $runo.Text;
    message: ({ channel, talker, text }: $channels.Message) => $runo.Text;
    channels: (rows: readonly {
        channel: $channels.Channel;
        standing: Standing;
    }[]) => $runo.Text;
    channelHelp: ({ name, description }: $channels.Channel) => $runo.Text;
    noChannel: (name: string) => $runo.Text;
    notOn: (name: string) => $runo.Text;
    isMuted: (name: string) => $runo.Text;
    readOnly: (name: string) => $runo.Text;
    already: (name: string, standing: Standing) => $runo.Text;
    joined: ({ name, readOnly }: $channels.Channel) => $runo.Text;
    left: (name: string) => $runo.Text;
    muted: (name: string) => $runo.Text;
    unmuted: (name: string) => $runo.Text;
    history: (entries: readonly {
        age: number;
        line: $runo.Text;
    }[]) => $runo.Text;
    created: (name: string) => $runo.Text;
    described: (name: string) => $runo.Text;
    closed: (name: string) => $runo.Text;
    badChannelName: () => $runo.Text;
    channelNameTaken: (name: string) => $runo.Text;
    descriptionTooLong: (most: number) => $runo.Text;
    ownTooMany: (most: number) => $runo.Text;
    tooManyChannels: (most: number) => $runo.Text;
    notYourChannel: (name: string) => $runo.Text;
    signedIn: (name: string) => $runo.Text;
    signedOut: (name: string) => $runo.Text;
    manySigned: (came: number, went: number) => $runo.Text;
    reservedName: () => $runo.Text;
    who: (rows: readonly WhoRow[], sections: readonly $runo.Text[]) => $runo.Text;
}>;
export interface Talker {
    readonly id: string;
    readonly name: string;
    readonly kind: "player" | "npc" | "remote";
}
export interface Channel {
    readonly name: string;
    readonly description: string;
    readonly auto?: boolean | undefined;
    readonly role?: string | undefined;
    readonly readOnly?: boolean | undefined;
}
export interface Message {
    channel: string;
    talker?: $channels.Talker | undefined;
    text: string;
}
export interface Told {
    from: $channels.Talker;
    to: $channels.Talker;
    text: string;
}
export interface TellRoute {
    claims(address: string): boolean;
    send(speaker: $characters.Character, address: string, text: string): $runo.Text | undefined;
}
export interface Channels {
    get(name: string): $channels.Channel | undefined;
    add(channel: $channels.Channel): void;
    publish(message: $channels.Message): boolean;
    ignoring(talker: string): ((listener: $characters.Character) => boolean) | undefined;
    addTellRoute(route: $channels.TellRoute): void;
    deliverTell(from: $channels.Talker, to: string, text: string): boolean;
    confirmTell(told: $channels.Told): void;
    addWho(section: (viewer: $characters.Character) => $runo.Text | undefined): void;
}
export declare const Channels: $runo.Service<$channels.Channels>;
export declare const Say: $commands.ActionName<{
    text: string;
    target?: string | undefined;
    adverb?: string | undefined;
}>;
export declare const Whisper: $commands.ActionName<{
    text: string;
    target: string;
}>;
export declare const Emote: $commands.ActionName<{
    text: string;
}>;
export declare const Tell: $commands.ActionName<{
    to: string;
    text: string;
}>;
export declare const Publish: $commands.ActionName<{
    channel: string;
    text: string;
}>;
export declare const MaySpeak: $runo.Veto<{
    speaker: $characters.Character;
    channel: string;
}, $runo.Text>;
export declare const MaySubscribe: $runo.Veto<{
    character: $characters.Character;
    channel: string;
}, $runo.Text>;
export declare const MayUnsubscribe: $runo.Veto<{
    character: $characters.Character;
    channel: string;
}, $runo.Text>;
export declare const Published: $runo.GameEvent<$channels.Message>;
interface Speech {
    speaker: $characters.Character;
    text: string;
    target?: $characters.Character | undefined;
    adverb?: string | undefined;
}
type Standing = "on" | "muted" | "off";
interface WhoRow {
    name: string;
    online: number;
    linked: boolean;
    afk: string | undefined;
}
