import type { Member } from "../panel-data.ts";

interface Props {
  members: readonly Member[];
  run(this: void, command: string): void;
}

const Health = ({ name, now, most }: { name: string; now: number; most: number }) => (
  <>
    <span class="vital-number">
      <b>{now}</b>/{most}
    </span>
    <span
      class="bar"
      role="meter"
      aria-label={`${name}'s health`}
      aria-valuemin={0}
      aria-valuemax={most}
      aria-valuenow={now}
    >
      <span style={{ width: `${most > 0 ? Math.min(Math.max(now / most, 0), 1) * 100 : 0}%` }} />
    </span>
  </>
);

/** Each member's health, and either where they are or what can be done for one who is here. */
export const Party = ({ members, run }: Props) => (
  <ul class="party">
    {members.map(({ name, leader, you, here, linked, place, hp, maxhp }) => (
      <li key={name} data-here={here === true}>
        <div class="vital" data-vital="health">
          <span class="vital-name">
            {name} {leader && <small>leader</small>}
          </span>
          {hp !== undefined && maxhp !== undefined && <Health name={name} now={hp} most={maxhp} />}
        </div>
        {!you && (
          <div class="party-note">
            {linked === false && <small>link lost</small>}
            {here ? (
              ["follow", ...(hp === undefined ? [] : ["assist"])].map((verb) => (
                <button
                  key={verb}
                  aria-label={`${verb} ${name}`}
                  onClick={() => run(`${verb} ${name}`)}
                >
                  {verb}
                </button>
              ))
            ) : (
              <small>{place}</small>
            )}
          </div>
        )}
      </li>
    ))}
  </ul>
);
