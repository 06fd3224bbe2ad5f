import type * as $characters from "runo/characters";
import type * as $runo from "runo";
import type * as $sessions from "runo/sessions";
export declare const characterViews: $runo.ViewSet<{
    takenOver: () => string;
    resumed: () => string;
}>;
export interface Character {
    readonly id: string;
    readonly kind: "player" | "npc";
    name: string;
    keywords: readonly string[];
    room: string | undefined;
    roles: readonly string[];
    readonly session: string | undefined;
    readonly transit?: $characters.Transit | undefined;
}
export interface Transit {
    luggage: Record<string, unknown>;
}
export declare const playerId: (name: string) => string;
export declare const hasRole: ({ roles }: Pick<$characters.Character, "roles">, role?: string) => boolean;
export declare const nameOf: ({ name, kind }: Pick<$characters.Character, "name" | "kind">, starts?: boolean) => $runo.Text;
export interface Presence {
    id: string;
    name: string;
    since: number;
    linked: boolean;
}
export interface Part<T> {
    read(character: $characters.Character): Readonly<T>;
    edit(character: $characters.Character, options?: {
        lazy?: boolean;
    }): T;
}
export interface Characters {
    get(id: string): $characters.Character | undefined;
    all(): Iterable<$characters.Character>;
    players(): Iterable<$characters.Character>;
    online(): ReadonlyMap<string, $characters.Presence>;
    send(character: $characters.Character, output: $sessions.Output): void;
    print(character: $characters.Character, text: $runo.Text): void;
    takesData(character: $characters.Character): boolean;
    takesLinks(character: $characters.Character): boolean;
    sendTo(id: string, output: $sessions.Output): void;
    part<T extends object>(name: string, create: (character: $characters.Character) => T, versioning?: $runo.Versioning<T>): $characters.Part<T>;
    savePlace(character: $characters.Character): void;
    create(name: string): Promise<boolean>;
    lookUp(name: string): Promise<string | undefined>;
    signIn(session: $sessions.Session, name: string, options?: {
        roles?: readonly string[];
        transit?: $characters.Transit | undefined;
    }): Promise<$characters.Character | undefined>;
    signOut(id: string, reason?: string): void;
    handOver(character: $characters.Character): $characters.Transit;
    spawn(npc: {
        name: string;
        keywords?: readonly string[];
    }): $characters.Character;
    despawn(npc: $characters.Character): void;
}
export declare const Characters: $runo.Service<$characters.Characters>;
export declare const MayName: $runo.Veto<string, string>;
export declare const MayLoad: $runo.Veto<{
    session: $sessions.Session;
    name: string;
    room: string | undefined;
    roles: readonly string[];
    transit: $characters.Transit | undefined;
}, true>;
export declare const Arrived: $runo.GameEvent<$characters.Character>;
export declare const Attached: $runo.GameEvent<{
    character: $characters.Character;
    session: $sessions.Session;
}>;
export declare const Detached: $runo.GameEvent<$characters.Character>;
export declare const Departing: $runo.GameEvent<$characters.Character>;
export declare const SignedIn: $runo.GameEvent<$characters.Presence>;
export declare const SignedOut: $runo.GameEvent<$characters.Presence>;
export declare const LinkChanged: $runo.GameEvent<$characters.Presence>;
