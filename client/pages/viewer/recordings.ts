import { vec3 } from '../../../shared/math/vector.ts';
import type { Replay } from '../../../shared/protocol/event-info.ts';
import type { RecordedSpeech } from '../../../shared/protocol/megaphone.ts';
import { createLog } from '../../../shared/sky/log.ts';
import { t } from '../../base/text/language.ts';
import { fetchRecorded } from '../../guest/recorded.ts';
import { ActiveStretches } from '../../network/feed/active-stretches.ts';
import { Playback } from '../../network/feed/playback.ts';
import { PREVIEW_READY, type PreviewMessage } from '../../network/feed/preview-messages.ts';

/** An event's recording, with what its hosts said and kept. */
export class EventReplay extends Playback {
  readonly speeches: readonly RecordedSpeech[];

  constructor(replay: Replay, speeches: readonly RecordedSpeech[]) {
    super(replay, new ActiveStretches(replay, speeches));
    this.speeches = speeches;
  }
}

/** An event's recording, playing from its beginning. */
export async function openReplay(code: string): Promise<Playback> {
  const replay = await fetchRecorded<Replay>(code, 'replay');
  // After the replay, so that a guest is asked for a pass only once.
  const speeches = await fetchRecorded<RecordedSpeech[]>(code, 'speeches');
  if (replay.log.launches.length === 0 && speeches.length === 0) throw new Error(t('event.emptyReplay'));
  const playback = new EventReplay(replay, speeches);
  playback.play(true);
  return playback;
}

const ENDLESS = { seconds: Infinity, timeAt: (position: number) => position };
const EMPTY = { log: createLog(0, { mean: vec3(), shear: 0, gustiness: 0 }, []), stagings: [] };

/** A sky in which nothing is fired. */
export function openStillDay(): Playback {
  const playback = new Playback(EMPTY, ENDLESS);
  playback.play(true);
  return playback;
}

/** A recording that the editor around this page supplies and winds. Its position is sky time. */
export function openPreview(): Playback {
  const playback = new Playback(EMPTY, ENDLESS);

  addEventListener('message', ({ origin, source, data }: MessageEvent<PreviewMessage>) => {
    if (origin !== location.origin || source !== window.parent || typeof data !== 'object') return;
    if ('replay' in data) return playback.load(data.replay, ENDLESS);
    playback.play(data.isPlaying);
    if (Math.abs(data.time - playback.position) > (data.isPlaying ? 0.5 : 0.01)) playback.seek(data.time);
  });
  window.parent.postMessage(PREVIEW_READY, location.origin);
  return playback;
}
