import { type ReactElement, useState } from 'react';
import { HOST_LIMITS } from '../../../../shared/protocol/host.ts';
import { Amount, Chooser } from './controls.tsx';
import { th } from './text.ts';

/** Metres a second along x and z. */
export interface Breeze {
  readonly x: number;
  readonly z: number;
}

/** At each eighth of a turn, from +x toward +z. */
const HEADINGS = [
  'toRight',
  'towardRight',
  'toward',
  'towardLeft',
  'toLeft',
  'awayLeft',
  'away',
  'awayRight',
] as const;
type Heading = (typeof HEADINGS)[number];

export function WindFields({
  wind,
  onChange,
}: {
  wind: Breeze;
  onChange(wind: Breeze): unknown;
}): ReactElement {
  // A calm has no heading of its own.
  const [chosen, choose] = useState<Heading>('toRight');
  const speed = Math.round(10 * Math.hypot(wind.x, wind.z)) / 10;
  const heading = speed > 0 ? HEADINGS.at(Math.round((4 * Math.atan2(wind.z, wind.x)) / Math.PI))! : chosen;

  function blow(metres: number, toward: Heading): unknown {
    const angle = (HEADINGS.indexOf(toward) * Math.PI) / 4;
    choose(toward);
    return onChange({
      x: Math.round(100 * metres * Math.cos(angle)) / 100,
      z: Math.round(100 * metres * Math.sin(angle)) / 100,
    });
  }

  return (
    <>
      <Amount
        label={th('live.windSpeed')}
        value={speed}
        min={0}
        max={HOST_LIMITS.windSpeed}
        step={0.1}
        reading={(metres) => `${metres.toFixed(1)} m/s`}
        onCommit={(metres) => blow(metres, heading)}
      />
      <Chooser
        label={th('live.windHeading')}
        value={heading}
        options={HEADINGS.map((name) => [name, th(`live.${name}`)])}
        onChange={(toward) => blow(speed, toward)}
      />
    </>
  );
}
