import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import type { EventLinks } from '../../shared/site/event-links.ts';
import { TIER_NAMES } from '../smoke/tiers.ts';
import type { PathReason, Quality, ViewerStore } from '../viewer/viewer-store.ts';

const SOLVED = 'The air around each dragon is being solved on this device.';

const PATH_REASONS: Readonly<Record<PathReason, string>> = {
  'no-webgpu': 'This browser has no WebGPU, so smoke is laid along each flight instead of being solved.',
  insecure: 'WebGPU needs HTTPS, so smoke is laid along each flight instead of being solved.',
  'gpu-lost': 'The GPU stopped answering, so smoke is now laid along each flight. Reload to try it again.',
  asked: 'The address asks for smoke laid along each flight, instead of the solve.',
};

const QUALITY_NAMES: Readonly<Record<Quality, string>> = {
  auto: 'Automatic',
  minimal: 'Minimal',
  phone: 'Phone',
  headset: 'Headset',
  desktop: 'Desktop',
  ultra: 'Ultra',
};

/** Says how the smoke is made, and opens to the choice of quality. */
export function SmokePanel({ store, links }: { store: ViewerStore; links: EventLinks }): ReactElement {
  const { mode, pathReason, quality, tier, overlay } = useStore(store);

  return (
    <details className="smoke-panel">
      <summary>{mode === 'solve' ? 'Smoke: WebGPU solve' : 'Smoke: laid along paths'}</summary>
      <p>
        {pathReason ? PATH_REASONS[pathReason] : SOLVED}{' '}
        {pathReason === 'insecure' && links.secureWatchUrl && (
          <a href={links.secureWatchUrl}>Open over HTTPS</a>
        )}
      </p>
      <label>
        Quality
        <select
          value={quality}
          onChange={({ target }) => store.setState({ quality: target.value as Quality })}
        >
          <option value="auto">
            {QUALITY_NAMES.auto}
            {quality === 'auto' && ` (${tier})`}
          </option>
          {TIER_NAMES.map((name) => (
            <option key={name} value={name}>
              {QUALITY_NAMES[name]}
            </option>
          ))}
        </select>
      </label>
      <label>
        Show grids and figures
        <input
          type="checkbox"
          checked={overlay}
          onChange={({ target }) => store.setState({ overlay: target.checked })}
        />
      </label>
    </details>
  );
}
