import { type ReactElement, useEffect, useRef, useState } from 'react';
import { STOPPED } from '../../../../shared/show/transport.ts';
import type { SkyLog } from '../../../../shared/sky/log.ts';
import type { Sun } from '../../../../shared/sky/sun.ts';
import { PREVIEW_READY, type PreviewMessage } from '../../../network/feed/preview-messages.ts';
import { th } from '../common/text.ts';
import type { Playhead, PlayheadState } from './playhead.ts';
import { PREVIEW_START } from '../../../network/feed/preview-log.ts';

/** Milliseconds after the last edit. */
const SETTLING = 200;

/** The viewer itself, on the log that the show would leave. It lays its smoke, which is quick enough to follow a scrub. */
export function Preview({
  code,
  log,
  sun: { bearing, elevation },
  playhead,
}: {
  code: string;
  log: SkyLog;
  sun: Sun;
  playhead: Playhead;
}): ReactElement {
  const frame = useRef<HTMLIFrameElement>(null);
  const [loads, setLoads] = useState(0);
  const send = (message: PreviewMessage) =>
    frame.current?.contentWindow?.postMessage(message, location.origin);

  useEffect(() => {
    const receive = ({ source, data }: MessageEvent) =>
      source === frame.current?.contentWindow && data === PREVIEW_READY && setLoads((count) => count + 1);
    addEventListener('message', receive);
    return () => removeEventListener('message', receive);
  }, []);

  useEffect(() => {
    const timer = setTimeout(
      () =>
        send({ replay: { log, stagings: [{ time: 0, sun: { bearing, elevation }, transport: STOPPED }] } }),
      SETTLING,
    );
    return () => clearTimeout(timer);
  }, [log, bearing, elevation, loads]);

  useEffect(() => {
    const follow = ({ time, peek = time, isPlaying }: PlayheadState) =>
      send({ time: PREVIEW_START + peek, isPlaying });
    follow(playhead.store.getState());
    return playhead.store.subscribe(follow);
  }, [playhead, loads]);

  return (
    <iframe
      ref={frame}
      className="preview"
      src={`/preview?smoke=path&event=${encodeURIComponent(code)}`}
      title={th('editor.preview')}
      allow="autoplay"
    />
  );
}
