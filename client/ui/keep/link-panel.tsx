import { type ReactElement, useRef, useState } from 'react';
import { renderSVG } from 'uqr';
import { fireworkUrl } from '../../../shared/protocol/fireworks.ts';
import { isLocalUrl } from './local-url.ts';
import { copyFrom } from '../../base/browser/clipboard.ts';
import type { Keepsake } from './keepsakes.ts';
import { canShare, share } from './share.ts';
import { text } from './text.ts';

/** The link that replays one firework, and what its reader will need. */
export function LinkPanel({ keepsake: { recording, links, words } }: { keepsake: Keepsake }): ReactElement {
  const [answer, setAnswer] = useState<'copied' | 'notCopied'>();
  const field = useRef<HTMLTextAreaElement>(null);
  const url = fireworkUrl(links.watchUrl, recording.id);
  const shared = { title: links.title, text: words.headline, url };
  const isShareable = canShare(shared);
  const copy = async () => setAnswer((await copyFrom(field.current!)) ? 'copied' : 'notCopied');

  return (
    <>
      <div className="keep-link">
        <p>
          {text('aboutLink')} {links.needs && text(`needs-${links.needs}`)}
        </p>
        <img
          className="keep-qr"
          src={`data:image/svg+xml,${encodeURIComponent(renderSVG(url, { border: 4 }))}`}
          alt={text('scan')}
        />
        <textarea
          ref={field}
          className="keep-address"
          readOnly
          rows={2}
          value={url}
          aria-label={text('address')}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
        {isLocalUrl(url) && <p className="keep-warning">{text('localLink')}</p>}
        {/* By this page's own address, under which the browser is known as this guest. */}
        <a className="link" href={new URL(url).pathname} target="_blank">
          {text('watch')}
        </a>
      </div>
      <p className="keep-status" role="status">
        {answer && text(answer)}
      </p>
      <div className="keep-actions">
        {isShareable && (
          <button
            className="button primary"
            type="button"
            onClick={async () => (await share(shared)) || copy()}
          >
            {text('share')}
          </button>
        )}
        <button className={isShareable ? 'button' : 'button primary'} type="button" onClick={copy}>
          {text('copy')}
        </button>
      </div>
    </>
  );
}
