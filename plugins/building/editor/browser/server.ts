import type { Complaint } from "../wire.ts";

export const page = document.getElementById("editor")?.dataset ?? {};

/** The game said no, or could not be asked. */
export class Refused extends Error {
  constructor(readonly complaints: readonly Complaint[]) {
    super(complaints.map(({ message }) => message).join("\n"));
  }
}

export const complaintsOf = (error: unknown): readonly Complaint[] =>
  error instanceof Refused
    ? error.complaints
    : [{ code: "FAULT", message: error instanceof Error ? error.message : String(error) }];

async function request<T>(path: string, options?: RequestInit): Promise<T> {
  const refusal = (code: string, message: string) => new Refused([{ code, message }]);
  const reply = await fetch(`/build/api/${path}`, options).catch(() => {
    throw refusal("OFFLINE", "The game does not answer. Your unsaved work stays on this page.");
  });
  if (reply.headers.get("content-type")?.startsWith("application/json")) {
    const body = (await reply.json()) as T & { complaints: Complaint[] };
    if (!reply.ok) throw new Refused(body.complaints);
    return body;
  }
  if (reply.status === 403) throw refusal("LOGGED_OUT", "Your login has ended.");
  throw refusal("FAULT", `The game answered ${reply.status}: ${await reply.text()}`);
}

export const get = <T>(name: string, query: Record<string, string> = {}): Promise<T> =>
  request(`${name}?${new URLSearchParams(query).toString()}`);

export const post = <T = null>(name: string, body: unknown): Promise<T> =>
  request(name, {
    method: "POST",
    headers: { "content-type": "application/json", "x-token": page.token ?? "" },
    body: JSON.stringify(body),
  });

/** Takes up a login that was made in another tab, so that unsaved work here can still be saved. */
export async function renewToken(): Promise<void> {
  const source = await (await fetch("/build")).text();
  page.token = /data-token="([\w-]+)"/.exec(source)?.[1] ?? page.token;
}
