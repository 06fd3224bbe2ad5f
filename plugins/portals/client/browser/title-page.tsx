const turns = (count: number, first = 0) =>
  Array.from({ length: count }, (_, at) => `rotate(${first + (at * 360) / count})`);

const Point = ({ turn, length }: { turn: string; length: number }) => (
  <g transform={turn}>
    <path class="lit" d={`M0 0V${-length}L7-7z`} />
    <path class="shaded" d={`M0 0V${-length}L-7-7z`} />
  </g>
);

/** The game's name under a compass rose. It heads the scrollback, and scrolls away with it. */
export const TitlePage = ({ name }: { name: string }) => (
  <>
    <svg viewBox="-60 -60 120 120">
      <circle r={44} />
      <circle r={38} />
      {turns(48).map((turn) => (
        <path d="M0-44v3" transform={turn} />
      ))}
      {turns(4, 45).map((turn) => (
        <Point turn={turn} length={33} />
      ))}
      {turns(4).map((turn) => (
        <Point turn={turn} length={58} />
      ))}
    </svg>
    <p>{name}</p>
  </>
);
