import type * as $gossip from "runo/gossip";
import type * as $runo from "runo";
export declare const gossipViews: $runo.ViewSet<{
    messageFailed: (text: string, error: string) => $runo.Text;
    tellFailed: (address: string, error: string) => $runo.Text;
    stripped: () => $runo.Text;
    badAddress: () => $runo.Text;
    toHub: () => $runo.Text;
    signedIn: (address: string) => $runo.Text;
    signedOut: (address: string) => $runo.Text;
    who: (games: readonly $gossip.RemoteGame[]) => $runo.Text;
    offline: () => $runo.Text;
    games: (games: readonly $gossip.RemoteGame[]) => $runo.Text;
    game: (game: $gossip.RemoteGame) => $runo.Text;
    noGame: (name: string) => $runo.Text;
}>;
export interface RemotePlayer {
    game: string;
    name: string;
}
export interface GameStatus {
    game: string;
    displayName: string;
    description?: string | undefined;
    homepage?: string | undefined;
    userAgent?: string | undefined;
    userAgentUrl?: string | undefined;
    connections: string[];
    supports: string[];
    channels: string[];
    playerCount: number;
}
export interface RemoteGame {
    readonly name: string;
    readonly players?: readonly string[];
    readonly status?: $gossip.GameStatus;
}
export interface Achievement {
    key: string;
    title: string;
    description: string | null;
    display: boolean;
    points: number;
    partialProgress: boolean;
    totalProgress: number | null;
}
export type AchievementFields = Partial<Omit<$gossip.Achievement, "key">>;
export interface Achievements {
    list(): Promise<$gossip.Achievement[]>;
    create(fields: $gossip.AchievementFields & {
        title: string;
    }): Promise<$gossip.Achievement>;
    update(key: string, fields: $gossip.AchievementFields): Promise<$gossip.Achievement>;
    delete(key: string): Promise<void>;
}
export interface Gossip {
    isConnected(): boolean;
    games(): $gossip.RemoteGame[];
    readonly achievements: $gossip.Achievements;
}
export declare const Gossip: $runo.Service<$gossip.Gossip>;
export declare const HubStatusChanged: $runo.GameEvent<{
    connected: boolean;
}>;
export declare const HubRestarting: $runo.GameEvent<{
    downtime: number;
}>;
export declare const RemoteMessage: $runo.GameEvent<$gossip.RemotePlayer & {
    channel: string;
    text: string;
}>;
export declare const RemoteTell: $runo.GameEvent<$gossip.RemotePlayer & {
    to: string;
    text: string;
}>;
export declare const RemoteSignedIn: $runo.GameEvent<$gossip.RemotePlayer>;
export declare const RemoteSignedOut: $runo.GameEvent<$gossip.RemotePlayer>;
export declare const PlayersListed: $runo.GameEvent<{
    game: string;
    players: string[];
}>;
export declare const GameConnected: $runo.GameEvent<{
    game: string;
}>;
export declare const GameDisconnected: $runo.GameEvent<{
    game: string;
}>;
export declare const GameDescribed: $runo.GameEvent<$gossip.GameStatus>;
