import { type ReactElement, useEffect, useRef } from 'react';
import { useStore } from 'zustand';
import { bytesText, errorText, timeLeftText, words } from './text.ts';
import type { JobState, VideoJob } from './video-job.ts';

function statusOf({ phase, video }: JobState): string {
  if (video) return words().saved(video.name, bytesText(video.blob.size));
  return phase === 'making' || phase === 'cancelled' ? words()[phase] : '';
}

/** Its live regions are always there, since a screen reader reads only changes to one that it knows. */
export function JobProgress({ job, frames }: { job: VideoJob; frames: number }): ReactElement {
  const state = useStore(job.store);
  const wakefulness = useStore(job.wakeLock.status);
  const box = useRef<HTMLDivElement>(null);
  const { phase, secondsLeft, notes, error } = state;
  const maySleep = phase === 'making' && (wakefulness === 'unsupported' || wakefulness === 'refused');

  useEffect(() => {
    if (phase !== 'idle') box.current!.scrollIntoView({ block: 'nearest' });
  }, [phase]);

  return (
    <div ref={box} className="job">
      {phase === 'making' && (
        <div className="meter">
          <progress aria-label={words().progress} max={frames} value={state.frames} />
          <span>{Math.floor((100 * state.frames) / frames)}%</span>
          {state.frames === 0 && <span>{words().preparing}</span>}
          {secondsLeft !== undefined && <span>{timeLeftText(secondsLeft)}</span>}
        </div>
      )}
      <p role="status">{statusOf(state)}</p>
      <p role="alert" className="error">
        {phase === 'failed' && errorText(error, words().failed)}
      </p>
      <div className="hint" aria-live="polite">
        {notes.map((note) => (
          <p key={note}>{words().notes[note]}</p>
        ))}
        {maySleep && <p>{words().maySleep}</p>}
      </div>
    </div>
  );
}
