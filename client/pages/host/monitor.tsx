import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { shows3d } from './common/shows-3d.ts';
import { th } from './common/text.ts';

/** What the projector shows, drawn only while it is in view. */
export function Monitor({ code, isInView }: { code: string; isInView: boolean }): ReactElement {
  const isOn = useStore(shows3d);
  return (
    <div className="monitor">
      {isOn && isInView && (
        <iframe
          src={`/e/${encodeURIComponent(code)}?view=stage&smoke=path&monitor`}
          title={th('live.monitor')}
          allow="autoplay"
        />
      )}
      <div className="row">
        <a href={`/e/${encodeURIComponent(code)}?view=stage`} target="_blank" rel="noreferrer">
          {th('live.projector')}
        </a>
        <button type="button" className="link" onClick={() => shows3d.setState(!isOn, true)}>
          {th(isOn ? 'now.hideSky' : 'now.showSky')}
        </button>
      </div>
    </div>
  );
}
