import type * as $characters from "runo/characters";
import type * as $maps from "runo/maps";
import type * as $rooms from "runo/rooms";
import type * as $runo from "runo";
export declare const mapViews: $runo.ViewSet<{
    map: (area: string, room: string, sketch: Sketch, ways: readonly Way[]) => $runo.Text;
    mapInWords: (area: string, room: string, ways: readonly Way[]) => $runo.Text;
    smallMap: (sketch: Sketch, ways: readonly Way[]) => $runo.Text;
    closedDoor: (door: string) => $runo.Text;
    switched: (on: boolean) => $runo.Text;
    nowhere: () => $runo.Text;
}>;
export type Coords = readonly [
    x: number,
    y: number,
    z: number
];
export interface MapRoom {
    id: string;
    name: string;
    x: number;
    y: number;
    exits: readonly {
        name: string;
        to: string;
    }[];
    symbol?: string | undefined;
    colour?: string | undefined;
}
export interface Environment {
    name: string;
    colour?: string | undefined;
}
export interface Region {
    readonly size: number;
    rooms(): Iterable<$rooms.Room>;
    locate(room: $rooms.Room): {
        coords: $maps.Coords;
        environment: $maps.Environment;
    } | undefined;
    around(room: $rooms.Room): $maps.MapRoom[];
    draw(room: $rooms.Room, viewer: $characters.Character): $runo.Text;
}
export interface Maps {
    addRegions(regionIn: (zone: string) => $maps.Region | undefined): void;
}
export declare const Maps: $runo.Service<$maps.Maps>;
type Sketch = readonly (readonly (Mark | undefined)[])[];
interface Way {
    exit: string;
    rooms: readonly string[];
}
type Mark = {
    kind: RoomMark;
    room: $rooms.Room;
} | {
    kind: LineMark | ExitMark;
    room?: undefined;
};
type RoomMark = "you" | "room" | "up" | "down" | "stairs" | "beyond";
type LineMark = "across" | "along" | "rising" | "falling" | "crossing";
type ExitMark = "north" | "east" | "south" | "west" | "door" | "winding";
