interface Props {
  name: string;
  /** A percentage. It is unknown for a foe who cannot be made out. */
  health: number | undefined;
  run(this: void, command: string): void;
}

/** Whom the player is fighting, and a way out. */
export const Foe = ({ name, health, run }: Props) => (
  <div class="foe">
    <div class="vital" data-vital="health">
      <span class="foe-name">{name}</span>
      {health !== undefined && (
        <>
          <span class="vital-number">
            <b>{health}</b>%
          </span>
          <span
            class="bar"
            role="meter"
            aria-label={`${name}'s health`}
            aria-valuemin={0}
            aria-valuemax={100}
            aria-valuenow={health}
          >
            <span style={{ width: `${Math.min(Math.max(health, 0), 100)}%` }} />
          </span>
        </>
      )}
    </div>
    <div class="party-note">
      <button onClick={() => run("flee")}>flee</button>
    </div>
  </div>
);
