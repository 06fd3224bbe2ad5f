import type * as $characters from "runo/characters";
import type * as $commands from "runo/commands";
import type * as $rooms from "runo/rooms";
import type * as $runo from "runo";
import type * as $sessions from "runo/sessions";
export declare const directionOf: (word: string) => $rooms.Direction | undefined;
export declare const DIRECTIONS: readonly $rooms.Direction[];
export declare const exitName: (words: string) => string;
export declare const exitWords: () => $runo.z.ZodString;
export interface Direction {
    readonly name: string;
    readonly short: string;
    readonly opposite: string;
    readonly step: readonly [
        x: number,
        y: number,
        z: number
    ];
}
export declare const features: () => $runo.z.ZodPipe<$runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodUnion<readonly [
    $runo.z.ZodPipe<$runo.z.ZodString, $runo.z.ZodTransform<string | $runo.Span | $runo.Table | readonly $runo.Text[], string>>,
    $runo.z.ZodObject<{
        description: $runo.z.ZodPipe<$runo.z.ZodString, $runo.z.ZodTransform<string | $runo.Span | $runo.Table | readonly $runo.Text[], string>>;
        keywords: $runo.z.ZodDefault<$runo.z.ZodArray<$runo.z.ZodString>>;
    }, $runo.z.core.$strip>
]>>, $runo.z.ZodTransform<$rooms.Feature[], Record<string, string | $runo.Span | $runo.Table | readonly $runo.Text[] | {
    description: string | $runo.Span | $runo.Table | readonly $runo.Text[];
    keywords: string[];
}>>>;
export declare const roomViews: $runo.ViewSet<{
    look: ({ room, lines: more, exits }: $rooms.Look) => $runo.Text;
    people: (people: readonly {
        first: $characters.Character;
        count: number;
    }[], unnamed: number) => $runo.Text;
    pose: (pose: $runo.Text, count: number) => $runo.Text;
    alone: () => $runo.Text;
    character: (character: $characters.Character, more: readonly $runo.Text[]) => $runo.Text;
    exit: (exit: $rooms.Exit, door: $rooms.Door | undefined, beyond: $rooms.Room | undefined) => $runo.Text;
    nowhere: () => $runo.Text;
    notSeen: (words: string) => $runo.Text;
    nobody: (words: string) => $runo.Text;
    nothingThatWay: () => $runo.Text;
    noExit: () => $runo.Text;
    deadEnd: () => $runo.Text;
    leaves: (who: $characters.Character, exit: $rooms.Exit) => $runo.Text;
    arrives: (who: $characters.Character, exit: $rooms.Exit) => $runo.Text;
    appears: (who: $characters.Character) => $runo.Text;
    vanishes: (who: $characters.Character) => $runo.Text;
    rescued: () => $runo.Text;
    badRoute: (most: number) => $runo.Text;
    noDoor: (words: string) => $runo.Text;
    doorIs: (door: $rooms.Door) => $runo.Text;
    doorAlready: (door: $rooms.Door, verb: Verb) => $runo.Text;
    unlockFirst: (door: $rooms.Door, exit: string) => $runo.Text;
    exits: (exits: readonly ($rooms.Look["exits"][number] & {
        beyond: $rooms.Room | undefined;
    })[]) => $runo.Text;
    noLock: (door: $rooms.Door) => $runo.Text;
    noKey: (door: $rooms.Door) => $runo.Text;
    youWorkDoor: (door: $rooms.Door, verb: Verb) => $runo.Text;
    worksDoor: (who: $characters.Character, door: $rooms.Door, verb: Verb) => $runo.Text;
    doorWorked: (door: $rooms.Door, verb: Verb) => $runo.Text;
}>;
export interface Look {
    room: $rooms.Room;
    lines: readonly $runo.Text[];
    exits: readonly {
        exit: $rooms.Exit;
        door: $rooms.Door | undefined;
    }[];
}
export type DoorState = "open" | "closed" | "locked";
export interface Door {
    readonly name: string;
    readonly keywords: readonly string[];
    readonly state: $rooms.DoorState;
    readonly key: string | undefined;
}
export interface Exit {
    readonly name: string;
    readonly to: string;
    readonly description?: $runo.Text | undefined;
    readonly hidden?: boolean | undefined;
    readonly door?: $rooms.Door | undefined;
}
export interface Feature {
    readonly name: string;
    readonly keywords: readonly string[];
    readonly description: $runo.Text;
}
export interface Room {
    readonly id: string;
    readonly zone: string;
    readonly name: string;
    readonly description: $runo.Text;
    readonly exits: readonly $rooms.Exit[];
    readonly features: readonly $rooms.Feature[];
}
export interface Happening {
    room: string;
    topic: string;
    actor?: $characters.Character | undefined;
    target?: $characters.Character | undefined;
    data?: Readonly<Record<string, unknown>> | undefined;
}
export interface Telling {
    actor?: $sessions.Output | undefined;
    target?: $sessions.Output | undefined;
    others?: $sessions.Output | undefined;
    except?: ((witness: $characters.Character) => boolean) | undefined;
}
export interface Move {
    character: $characters.Character;
    from: $rooms.Room | undefined;
    to: $rooms.Room;
    exit?: $rooms.Exit | undefined;
}
export interface Rooms {
    get(id: string | undefined): $rooms.Room | undefined;
    inZone(zone: string): readonly $rooms.Room[];
    start(): $rooms.Room | undefined;
    occupants(room: string): ReadonlySet<$characters.Character>;
    npcsIn(room: string): ReadonlySet<$characters.Character>;
    awakeZones(): Iterable<string>;
    isAwake(zone: string): boolean;
    numberOf(room: string): number;
    place(character: $characters.Character, room: $rooms.Room): void;
    announce(happening: $rooms.Happening, telling?: $rooms.Telling): void;
    look(character: $characters.Character): void;
    door(room: $rooms.Room, exit: $rooms.Exit): $rooms.Door | undefined;
    setDoor(room: $rooms.Room, exit: $rooms.Exit, state: $rooms.DoorState): void;
    addSource(source: (id: string) => $rooms.Room | undefined): void;
    addLine(rank: number, line: (room: $rooms.Room, viewer: $characters.Character) => $runo.Text | undefined): void;
    addLookable(look: (words: string, viewer: $characters.Character) => $runo.Text | undefined): void;
    addAppearance(line: (character: $characters.Character, viewer: $characters.Character) => $runo.Text | undefined): void;
    addPose(pose: (character: $characters.Character, viewer: $characters.Character) => $runo.Text | undefined): void;
    addKeyring(has: (character: $characters.Character, key: string) => boolean): void;
    addInfo(fields: (room: $rooms.Room) => Record<string, unknown> | undefined): void;
}
export declare const Rooms: $runo.Service<$rooms.Rooms>;
export declare const Walk: $commands.ActionName<{
    exit: string;
}>;
export declare const WorkDoor: $commands.ActionName<{
    exit: string;
    verb: "open" | "close" | "lock" | "unlock";
}>;
export declare const MayLeave: $runo.Veto<$rooms.Move & {
    from: $rooms.Room;
    exit: $rooms.Exit;
}, $runo.Text>;
export declare const MayEnter: $runo.Veto<$rooms.Move & {
    from: $rooms.Room;
    exit: $rooms.Exit;
}, $runo.Text>;
export declare const MayShow: $runo.Veto<$characters.Character, true>;
export declare const Shown: $runo.GameEvent<{
    character: $characters.Character;
    room: $rooms.Room;
}>;
export declare const Moved: $runo.GameEvent<$rooms.Move>;
export declare const Crossing: $runo.GameEvent<$characters.Character>;
export declare const Happened: $runo.GameEvent<$rooms.Happening>;
export declare const ZoneWoke: $runo.GameEvent<string>;
export declare const ZoneSlept: $runo.GameEvent<string>;
type Verb = "open" | "close" | "lock" | "unlock";
