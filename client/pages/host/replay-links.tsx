import type { ReactElement } from 'react';
import { Copyable, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';

/** The replay's link for guests, and the host's own ways to it and to a video, which work before the finish too. */
export function ReplayLinks({ session, view: { links, info } }: Hosting): ReactElement {
  const path = `/e/${encodeURIComponent(links.code)}`;
  const asHost = `#host=${session.client.secret}`;
  return (
    <>
      <Copyable label={th('now.replayLink')} text={`${links.watchUrl}/replay`} />
      <div className="row">
        <p className="hint">{th(info.isFinished ? 'live.finished' : 'now.replayLater')}</p>
        <a href={`${path}/replay${info.isFinished ? '' : asHost}`} target="_blank" rel="noreferrer">
          {th(info.isFinished ? 'live.replay' : 'live.replaySoFar')}
        </a>
        <a href={`${path}/film${asHost}`} target="_blank" rel="noreferrer">
          {th('now.video')}
        </a>
      </div>
    </>
  );
}
