import type * as $characters from "runo/characters";
import type * as $npcs from "runo/npcs";
import type * as $rooms from "runo/rooms";
import type * as $runo from "runo";
import type * as $world from "runo/world";
export declare function checkNpcPlacements(written: readonly $npcs.WrittenNpcPlacement[], path: $runo.Path, inspector: $world.Inspector): void;
export declare const npcPlacements: () => $runo.z.ZodType<$npcs.WrittenNpcPlacement[]>;
export declare const resolveNpcPlacements: (written: readonly $npcs.WrittenNpcPlacement[], room: string, zone: string) => $npcs.NpcPlacement[];
export interface NpcPlacement {
    readonly room: string;
    readonly npc: string;
    readonly count?: number | undefined;
}
export type WrittenNpcPlacement = string | {
    npc: string;
    count?: number | undefined;
};
export declare const npcViews: $runo.ViewSet<{
    line: (npc: $characters.Character, line: $runo.Text) => $runo.Text;
    appears: (npc: $characters.Character) => $runo.Text;
    vanishes: (npc: $characters.Character) => $runo.Text;
    keptOut: () => $runo.Text;
}>;
export interface NpcType {
    readonly id: string;
    readonly name: string;
    readonly keywords: readonly string[];
    readonly description: $runo.Text | undefined;
    readonly line: $runo.Text | undefined;
    readonly respawn: number | false;
}
export interface Npcs {
    type(id: string): $npcs.NpcType | undefined;
    typesIn(zone: string): readonly $npcs.NpcType[];
    typeOf(character: $characters.Character): $npcs.NpcType | undefined;
    homeOf(character: $characters.Character): string | undefined;
    inZone(zone: string): $characters.Character[];
    spawn(type: string, room: $rooms.Room): $characters.Character;
    kill(npc: $characters.Character, killer?: $characters.Character): void;
    addPlacements(source: (zone: string) => Iterable<$npcs.NpcPlacement> | undefined): void;
}
export declare const Npcs: $runo.Service<$npcs.Npcs>;
export declare const NpcSpawned: $runo.GameEvent<{
    npc: $characters.Character;
    type: $npcs.NpcType;
}>;
export declare const NpcRedefined: $runo.GameEvent<{
    npc: $characters.Character;
    type: $npcs.NpcType;
}>;
export declare const NpcDied: $runo.GameEvent<{
    npc: $characters.Character;
    type: $npcs.NpcType;
    killer: $characters.Character | undefined;
}>;
