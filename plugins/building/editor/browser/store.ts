import { useEffect, useState } from "preact/hooks";
import type { Complaint, Data, Edit, Overview, ZoneState } from "../wire.ts";
import { complaintsOf, get, post, renewToken } from "./server.ts";

type LoadedZone = ZoneState & { id: string; data: Data };
export type Zone = LoadedZone & { warnings: readonly Complaint[] };

interface State {
  overview?: Overview;
  /** The zone that is open. */
  zone?: LoadedZone | undefined;
  /** Why the game cannot be reached. */
  trouble?: Complaint | undefined;
  notice?: { text: string; tone: "good" | "bad" } | undefined;
  /** Counts the times that the play pane was asked for. 0 is closed. */
  playing: number;
}

export const state: State = { playing: 0 };
const listeners = new Set<() => void>();
let opened = "";
let asked = 0;

export function update(change: Partial<State>): void {
  Object.assign(state, change);
  for (const listener of listeners) listener();
}

/** Draws a component again whenever the state changes. */
export function useStore(): State {
  const [, setCount] = useState(0);
  useEffect(() => {
    const listener = () => setCount((count) => count + 1);
    listeners.add(listener);
    listener();
    return () => void listeners.delete(listener);
  }, []);
  return state;
}

export const tell = (text: string, tone: "good" | "bad" = "good") =>
  update({ notice: { text, tone } });
export const tellRefusal = (error: unknown) =>
  tell(`Nothing was changed. ${complaintsOf(error)[0]?.message}`, "bad");

/** Brings in what has changed on the server. Without `all`, the list of zones is read only if the open zone has changed. */
export async function refresh(all = false): Promise<void> {
  const [id, turn] = [opened, ++asked];
  const known = state.zone?.id === id ? state.zone : undefined;
  try {
    const zone = id ? await get<ZoneState>("zone", { id, have: known?.revision ?? "" }) : undefined;
    const overview =
      all || !zone || zone.data || !state.overview
        ? await get<Overview>("overview")
        : state.overview;
    if (state.trouble?.code === "LOGGED_OUT") await renewToken();
    const isNews = overview !== state.overview || zone?.refusal !== known?.refusal || state.trouble;
    if (id !== opened || (turn !== asked && !all) || !isNews) return;
    update({
      overview,
      trouble: undefined,
      zone: zone && { ...zone, id, data: zone.data ?? known?.data ?? {} },
    });
  } catch (error) {
    update({ trouble: complaintsOf(error)[0] });
  }
}

export function openZone(id: string): Promise<void> {
  opened = id;
  return refresh(true);
}

/** Asks the game to change something, and shows the result. Rejects if it is refused. */
export async function change(name: string, body: unknown, done: string): Promise<void> {
  try {
    await post(name, body);
  } finally {
    await refresh(true);
  }
  tell(done);
}

export const save = (summary: string, edits: readonly Edit[]) =>
  change("save", { summary, edits }, `${summary}.`);

export function play(where: { room: string } | { quest: string }): void {
  post("play/start", where).then(
    () => update({ playing: state.playing + 1 }),
    (error: unknown) => tell(complaintsOf(error)[0]?.message ?? "", "bad"),
  );
}
