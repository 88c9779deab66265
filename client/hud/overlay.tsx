import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { t } from '../text/language.ts';
import type { ViewerStore } from '../viewer/viewer-store.ts';

/** The viewer's own measurements. */
export function Overlay({ store }: { store: ViewerStore }): ReactElement | null {
  const { overlay, figures, tier } = useStore(store);
  if (!overlay || !figures) return null;

  const rows = {
    tier: t(`smoke.${tier}`),
    frame: `${(1000 * figures.frameSeconds).toFixed(1)} ms`,
    step: `${(1000 * figures.stepSeconds).toFixed(1)} ms`,
    steps: figures.steps,
    bricks: figures.bricks,
    slices: figures.slices,
    resolution: `${Math.round(100 * figures.resolution)} %`,
    skyTime: `${figures.skyTime.toFixed(2)} s`,
    smokeTime: `${figures.smokeTime.toFixed(2)} s`,
    eye: figures.eye.map((metres) => metres.toFixed(2)).join(' '),
    heading: `${figures.heading.toFixed(0)}°`,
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
