import type { ReactElement } from 'react';
import type { NumberView } from '../../../../shared/protocol/host.ts';
import { clockTime } from '../../../../shared/show/clock-time.ts';
import type { Passage } from '../../../../shared/show/crowding.ts';
import type { Cue } from '../../../../shared/show/show.ts';
import { th } from '../common/text.ts';

/** Passages that are listed. The timeline shades them all. */
const MOST_PASSAGES = 20;

interface FindingsProps {
  readonly count: number;
  readonly seconds: number;
  readonly passages: readonly Passage[];
  readonly skipped: readonly Cue[];
  readonly music: NumberView['music'];
  readonly isUndecodable: boolean;
}

/** How long the show is, and whatever will not play as it was designed. */
export function Findings({
  count,
  seconds,
  passages,
  skipped,
  music,
  isUndecodable,
}: FindingsProps): ReactElement {
  const troubles = [
    isUndecodable && th('editor.noWaveform'),
    music?.mayNotPlayOnIphone && th('editor.notForIphones', { format: music.format }),
    skipped.length > 0 && th('editor.skipped', { count: skipped.length, time: clockTime(skipped[0].time) }),
    ...passages
      .slice(0, MOST_PASSAGES)
      .map(({ from, to }) => th('editor.crowded', { from: clockTime(from, 0), to: clockTime(to, 0) })),
  ].filter((text) => typeof text === 'string');

  return (
    <ul className="findings" aria-live="polite" tabIndex={troubles.length > 0 ? 0 : undefined}>
      <li>
        {th('editor.summary', { count, length: clockTime(seconds, 0) })}
        {count > 0 && passages.length === 0 && ` · ${th('editor.fits')}`}
      </li>
      {troubles.map((text) => (
        <li key={text} className="trouble">
          {text}
        </li>
      ))}
    </ul>
  );
}
