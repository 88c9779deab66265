import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import type { ViewerStore } from '../viewer/viewer-store.ts';

/** The viewer's own measurements. */
export function Overlay({ store }: { store: ViewerStore }): ReactElement | null {
  const { overlay, figures, tier } = useStore(store);
  if (!overlay || !figures) return null;

  const rows = {
    Tier: tier,
    Frame: `${(1000 * figures.frameSeconds).toFixed(1)} ms`,
    'Smoke step': `${(1000 * figures.stepSeconds).toFixed(1)} ms`,
    Steps: figures.steps,
    Bricks: figures.bricks,
    Slices: figures.slices,
    Resolution: `${Math.round(100 * figures.resolution)} %`,
    'Sky time': `${figures.skyTime.toFixed(2)} s`,
    'Smoke time': `${figures.smokeTime.toFixed(2)} s`,
  };

  return (
    <dl className="overlay">
      {Object.entries(rows).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
