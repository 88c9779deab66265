import { type ReactElement, useEffect, useState } from 'react';
import { SMOKE_COLORS } from '../../../../shared/effects/colors.ts';
import type { Vec3 } from '../../../../shared/math/vector.ts';
import type { Launch, SkyLog } from '../../../../shared/sky/log.ts';
import { RIVER } from '../../../../shared/sky/venue.ts';
import { createWind } from '../../../../shared/wind/wind.ts';
import { th } from '../common/text.ts';
import { comesDown, landingOf } from '../../../network/feed/preview-log.ts';

interface Landing {
  readonly launch: Launch;
  readonly place: Vec3;
}

const MOST_SHOWN = 150;

/** Milliseconds after the last edit before any is flown. Each is then flown in a task of its own. */
const SETTLING = 300;

/** The venue from above, with a line from each mortar to where its canopy comes down. */
export function LandingMap({ log }: { log: SkyLog }): ReactElement {
  const [landings, setLandings] = useState<readonly Landing[]>([]);

  useEffect(() => {
    const wind = createWind(log.seed, log.wind);
    const launches = log.launches.filter(comesDown).slice(0, MOST_SHOWN);
    const found: Landing[] = [];
    let timer = setTimeout(function flyNext() {
      const launch = launches[found.length];
      if (!launch) return setLandings(found);
      found.push({ launch, place: landingOf(launch, wind) });
      timer = setTimeout(flyNext);
    }, SETTLING);
    return () => clearTimeout(timer);
  }, [log]);

  const points = landings.flatMap(({ launch, place }) => [launch.origin, place]);
  const [left, right] = [
    Math.min(-110, ...points.map(({ x }) => x - 15)),
    Math.max(110, ...points.map(({ x }) => x + 15)),
  ];
  const [top, bottom] = [
    Math.min(-130, ...points.map(({ z }) => z - 15)),
    Math.max(22, ...points.map(({ z }) => z + 15)),
  ];
  const unit = Math.max(right - left, 1.5 * (bottom - top)) / 100;
  const far = landings.filter(({ place }) => place.z < RIVER.farZ).length;
  const near = landings.filter(({ place }) => place.z > RIVER.nearZ).length;
  const tally = th('editor.landed', { far, near, river: landings.length - far - near });

  return (
    <figure className="map">
      <svg
        viewBox={`${left} ${top} ${right - left} ${bottom - top}`}
        role="img"
        aria-label={th('editor.landings')}
        fontSize={3.6 * unit}
        textAnchor="middle"
      >
        <rect x={-1e4} width={2e4} y={RIVER.farZ} height={RIVER.nearZ - RIVER.farZ} fill="#a9d1f0" />
        <text y={(RIVER.farZ + RIVER.nearZ) / 2 + unit}>{th('editor.river')}</text>
        <text y={4 + unit}>{th('editor.audience')}</text>
        {landings.map(({ launch: { id, origin, color }, place }) => (
          <g key={id} stroke="#1b2a52" strokeWidth={0.2 * unit}>
            <path d={`M${origin.x} ${origin.z}L${place.x} ${place.z}`} opacity="0.25" />
            <circle cx={origin.x} cy={origin.z} r={0.4 * unit} />
            <circle cx={place.x} cy={place.z} r={1.3 * unit} fill={SMOKE_COLORS[color]} />
          </g>
        ))}
      </svg>
      <figcaption className={near > 0 ? 'trouble' : 'hint'}>
        {tally} {landings.length === MOST_SHOWN && th('editor.landingsCut', { count: MOST_SHOWN })}
      </figcaption>
    </figure>
  );
}
