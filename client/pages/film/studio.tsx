import { type ReactElement, type SubmitEvent, useEffect, useMemo, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { clockTime } from '../../../shared/show/clock-time.ts';
import { t } from '../../base/text/language.ts';
import { useLanguage } from '../../ui/use-language.ts';
import { expectedBytes } from './file/codecs.ts';
import { JobProgress } from './job-progress.tsx';
import { type FilmedEvent, isEmpty } from './open-event.ts';
import { frameContextOf } from './picture/frame-context.ts';
import { paintTitleCard } from './picture/titles.ts';
import type { Recording } from './plan/recording.ts';
import { type Settings, shapeOf, sizeWithShortSide } from './plan/settings.ts';
import { lastSecondOf, timelineOf } from './plan/timeline.ts';
import { SettingsFields } from './settings-fields.tsx';
import { bytesText, words } from './text.ts';
import { fileStemFor, titleCardFor } from './titling.ts';
import type { VideoJob } from './video-job.ts';

/** Pixels along the short side of the card that shows before a video is begun. */
const CARD_SIDE = 720;

interface StudioProps {
  readonly event: FilmedEvent;
  readonly firstSettings: Settings;
  readonly job: VideoJob;
}

/** The picture, the settings and the button. */
export function Studio({ event, firstSettings, job }: StudioProps): ReactElement {
  const language = useLanguage();
  const [settings, setSettings] = useState(firstSettings);
  const phase = useStore(job.store, (state) => state.phase);
  const video = useStore(job.store, (state) => state.video);
  const canvas = useRef<HTMLCanvasElement>(null);

  const recording = event.recordings[settings.source]!;
  const timeline = useMemo(() => timelineOf(recording, settings), [recording, settings]);
  const card = useMemo(() => titleCardFor(event, settings, language), [event, settings, language]);
  const shape = shapeOf(settings.size);
  const isMaking = phase === 'making';

  useEffect(() => {
    if (isMaking) return;
    paintTitleCard(frameContextOf(canvas.current!, sizeWithShortSide(shape, CARD_SIDE)), card, 1);
  }, [isMaking, shape, card]);

  function change(changes: Partial<Settings>): void {
    setSettings({ ...settings, ...changes });
    job.reset();
  }

  function submit(submission: SubmitEvent): void {
    submission.preventDefault();
    if (!timeline) return;
    const order = { timeline, settings, branding: event.branding, card };
    void job.start(order, canvas.current!, fileStemFor(event, settings));
  }

  return (
    <div className="studio">
      <div className="screen" data-shape={shape}>
        <canvas ref={canvas} role="img" aria-label={words().picture} hidden={video !== undefined} />
        {video && <video src={video.address} aria-label={words().picture} controls playsInline />}
      </div>
      <form onSubmit={submit}>
        <SettingsFields
          recordings={event.recordings}
          settings={settings}
          hidden={isMaking}
          onChange={change}
        />
        <p className={timeline ? 'hint' : 'error'} aria-live="polite">
          {timeline
            ? words().summary(
                clockTime(timeline.seconds, 0),
                bytesText(expectedBytes(settings.size, timeline.seconds)),
              )
            : whyNothing(recording, settings)}
        </p>
        <div className="actions">
          <button id="make" className="button primary" aria-disabled={isMaking || !timeline}>
            {words().make}
          </button>
          {isMaking && (
            <button className="button" type="button" ref={returnFocus} onClick={() => job.cancel()}>
              {words().cancel}
            </button>
          )}
          {video && (
            <button className="button" type="button" onClick={() => job.save()}>
              {words().saveAgain}
            </button>
          )}
        </div>
        <JobProgress job={job} frames={timeline?.frames ?? 1} />
      </form>
    </div>
  );
}

/** When a button goes, the keyboard's place goes to the one that stays. */
function returnFocus(button: HTMLButtonElement): () => void {
  return () => {
    if (document.activeElement === button) document.getElementById('make')!.focus();
  };
}

function whyNothing(recording: Recording, { source, number }: Settings): string {
  if (!isEmpty(recording)) return words().badRange(Math.floor(lastSecondOf(recording, number)));
  return source === 'show' ? words().problems.emptyShow : t('event.emptyReplay');
}
