import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { stepped } from "../menu.tsx";
import type { Channel, Remark } from "../panel-data.ts";

interface Props {
  channels: readonly Channel[];
  remarks: readonly Remark[];
  /** False if the command could not be sent. */
  run(this: void, command: string): boolean;
}

/** Tabs that are no public channel. The panel opens on one that is. */
const PERSONAL = ["say", "tell"];

const INVITATIONS = new Map([
  ["say", "Say something"],
  ["tell", "A name, then your message"],
]);

/** The tab already names the channel, and the speaker's name stands out. */
function Line({ remark: { channel, talker, text } }: { remark: Remark }) {
  const label = `[${channel}] `;
  const line = text.toLowerCase().startsWith(label.toLowerCase()) ? text.slice(label.length) : text;
  if (!talker || !line.startsWith(talker)) return <p>{line}</p>;
  return (
    <p>
      <b>{talker}</b>
      {line.slice(talker.length)}
    </p>
  );
}

/** A tab for each channel that the player is on, or has heard something from. */
export function Chat({ channels, remarks, run }: Props) {
  const [chosen, setChosen] = useState<string | undefined>(undefined);
  /** For each channel, the number of the last remark that had come while its tab was open. */
  const seen = useRef(new Map<string, number>());
  const seenAtFirst = useRef(remarks.at(-1)?.number ?? 0);
  const lines = useRef<HTMLDivElement>(null);
  const following = useRef(true);

  const tabs = new Map(channels.map((channel) => [channel.name, channel]));
  for (const { channel: name } of remarks) if (!tabs.has(name)) tabs.set(name, { name });
  const all = [...tabs.values()];
  const open = tabs.get(chosen ?? "") ?? all.find(({ name }) => !PERSONAL.includes(name)) ?? all[0];
  if (open) seen.current.set(open.name, remarks.at(-1)?.number ?? 0);

  const follow = () => following.current && lines.current?.scrollTo(0, lines.current.scrollHeight);
  useLayoutEffect(() => void follow(), [remarks, open?.name]);
  useLayoutEffect(() => {
    const resizes = new ResizeObserver(follow);
    if (lines.current) resizes.observe(lines.current);
    return () => resizes.disconnect();
  }, [open === undefined]);
  if (!open) return <p class="nothing">You are on no channel.</p>;

  const choose = (name: string | undefined) => {
    following.current = true;
    setChosen(name);
  };
  const onKeyDown = (event: KeyboardEvent & { currentTarget: HTMLElement }) => {
    const next = stepped(event.key, all.indexOf(open), all.length);
    if (next === undefined) return;
    event.preventDefault();
    choose(all[next]?.name);
    event.currentTarget.querySelectorAll("button")[next]?.focus();
  };
  const speak = (event: Event & { currentTarget: HTMLFormElement }) => {
    event.preventDefault();
    const words = event.currentTarget.querySelector("input")?.value.trim();
    if (words && run(`${open.command} ${words}`)) event.currentTarget.reset();
  };
  const invitation = INVITATIONS.get(open.name) ?? `Speak on ${open.name}`;
  const said = remarks.filter(({ channel }) => channel === open.name);

  return (
    <>
      <div class="tabs" role="tablist" aria-label="Channels" onKeyDown={onKeyDown}>
        {all.map(({ name }) => {
          const since = seen.current.get(name) ?? seenAtFirst.current;
          const unread = remarks.filter((each) => each.channel === name && each.number > since);
          const selected = name === open.name;
          return (
            <button
              key={name}
              role="tab"
              aria-selected={selected}
              tabindex={selected ? 0 : -1}
              onClick={() => choose(name)}
            >
              {name} {unread.length > 0 && <small title="Unread">{unread.length}</small>}
            </button>
          );
        })}
      </div>
      <div
        class="remarks"
        role="tabpanel"
        aria-label={open.caption ?? open.name}
        tabindex={0}
        ref={lines}
        onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) =>
          (following.current = scrollHeight - scrollTop - clientHeight < 4)
        }
      >
        {said.length === 0 && <p class="nothing">Nothing has been said yet.</p>}
        {said.map((remark) => (
          <Line key={remark.number} remark={remark} />
        ))}
      </div>
      {open.command && (
        <form class="speak" onSubmit={speak}>
          <input
            aria-label={invitation}
            placeholder={invitation}
            autocomplete="off"
            enterkeyhint="send"
          />
        </form>
      )}
    </>
  );
}
