import type * as $characters from "runo/characters";
import type * as $runo from "runo";
export declare function parseCell(name: string): {
    column: number;
    row: number;
} | undefined;
export declare const overworldViews: $runo.ViewSet<{
    surroundings: (outlook: Outlook) => $runo.Text;
    map: (area: string, outlook: Outlook, withKey: boolean) => $runo.Text;
    impassable: (terrain: string) => $runo.Text;
    distantSpeech: (speaker: $characters.Character, from: Bearing, text: string) => $runo.Text;
}>;
interface Outlook {
    rows: {
        face: Face;
        who: $characters.Character | undefined;
    }[][];
    viewer: $characters.Character;
    sights: (Bearing & {
        name: string;
    })[];
    people: (Bearing & {
        who: $characters.Character;
    })[];
}
interface Bearing {
    direction: string;
    steps: number;
}
interface Face {
    name: string;
    symbol: string;
    colour?: string | undefined;
}
