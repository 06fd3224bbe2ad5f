import type * as $characters from "runo/characters";
import type * as $cluster_world from "runo/cluster-world";
import type * as $sessions from "runo/sessions";
export interface Ticket {
    snapshot: $sessions.Snapshot;
    player?: {
        name: string;
        roles: readonly string[];
        transit: $characters.Transit | undefined;
    } | undefined;
    zone?: string | undefined;
}
export declare const spareTicket: (snapshot: $sessions.Snapshot, { name, roles }: {
    name: string;
    roles: readonly string[];
}) => $cluster_world.Ticket;
export type ToWorld = {
    id: string;
} & ({
    type: "open";
    client: $sessions.Client;
    ticket: $cluster_world.Ticket | undefined;
} | {
    type: "input";
    input: $sessions.Input;
    serial: number;
} | {
    type: "update";
    client: Partial<$sessions.Client>;
} | {
    type: "close";
});
export interface ToPortal {
    outputs: $sessions.Output[];
    deliveries: (Omit<$sessions.Delivery, "outputs" | "released"> & {
        id: string;
        outputs: number[];
        spare?: $cluster_world.Ticket | undefined;
        moved?: {
            ticket: $cluster_world.Ticket;
            why?: "restart" | "trouble" | undefined;
        } | undefined;
    })[];
}
