import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { t } from '../../../base/text/language.ts';
import type { ViewerStore } from '../../../guest/viewer-store.ts';

/** The viewer's own measurements. */
export function Overlay({ store }: { store: ViewerStore }): ReactElement | null {
  const { overlay, statistics, tier } = useStore(store);
  if (!overlay || !statistics) return null;

  const rows = {
    tier: t(`smoke.${tier}`),
    frame: `${(1000 * statistics.frameSeconds).toFixed(1)} ms`,
    step: `${(1000 * statistics.stepSeconds).toFixed(1)} ms`,
    steps: statistics.steps,
    bricks: statistics.bricks,
    slices: statistics.slices,
    resolution: `${Math.round(100 * statistics.resolution)} %`,
    skyTime: `${statistics.skyTime.toFixed(2)} s`,
    smokeTime: `${statistics.smokeTime.toFixed(2)} s`,
    eye: statistics.eye.map((metres) => metres.toFixed(2)).join(' '),
    heading: `${statistics.heading.toFixed(0)}°`,
  };

  return (
    <dl className="overlay pane">
      {Object.entries(rows).map(([name, value]) => (
        <div key={name}>
          <dt>{t(`figures.${name as keyof typeof rows}`)}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
