import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { prefersLessMotion } from '../../base/browser/elements.ts';
import { saveFile } from '../../base/browser/save-file.ts';
import { Failure } from './failure.tsx';
import { type Keepsake, cardFile, clipFile } from './keepsakes.ts';
import { canShare, share } from './share.ts';
import { text } from './text.ts';
import { useOutcome } from './use-outcome.ts';

interface FilePanelProps {
  readonly kind: 'card' | 'clip';
  readonly keepsake: Keepsake;
}

/** Makes the card or the clip, and shows it. The file is ready before its buttons are, since sharing needs a fresh press. */
export function FilePanel({ kind, keepsake }: FilePanelProps): ReactElement {
  const [percent, setPercent] = useState(0);
  const [answer, setAnswer] = useState<'saved' | 'notShared'>();
  const onProgress = (done: number) => setPercent(Math.floor(100 * done));
  const outcome = useOutcome((signal) =>
    kind === 'card' ? cardFile(keepsake) : clipFile(keepsake, { signal, onProgress }),
  );
  if (outcome.state === 'failed') return <Failure sentence={text(`${kind}Failed`)} onRetry={outcome.retry} />;

  const file = outcome.state === 'done' ? outcome.value : undefined;
  const isShareable = file !== undefined && canShare({ files: [file] });
  const making = text(kind === 'card' ? 'makingCard' : 'makingClip');

  function status(): string {
    if (outcome.state === 'pending') return making;
    if (answer || !file) return text(answer ?? 'noClips');
    if (file.type === 'video/webm') return text('webm');
    const isOnPhone = matchMedia('(pointer: coarse)').matches;
    return text(kind === 'card' && isOnPhone && !isShareable ? 'holdToSave' : `${kind}Ready`);
  }

  function save(): void {
    saveFile(file!, file!.name);
    setAnswer('saved');
  }

  return (
    <>
      <div className="keep-preview">
        {file && <Preview file={file} keepsake={keepsake} />}
        {outcome.state === 'pending' && kind === 'clip' && (
          <progress className="keep-progress" max={100} value={percent} aria-label={making} />
        )}
      </div>
      <p className="keep-status" role="status">
        {status()}
      </p>
      <div className="keep-actions" hidden={outcome.state === 'done' && !file}>
        {isShareable && (
          <button
            className="button primary"
            type="button"
            onClick={async () => setAnswer((await share({ files: [file] })) ? undefined : 'notShared')}
          >
            {text('share')}
          </button>
        )}
        <button
          className={isShareable ? 'button' : 'button primary'}
          type="button"
          disabled={!file}
          onClick={save}
        >
          {text('save')}
        </button>
      </div>
    </>
  );
}

function Preview({ file, keepsake: { words } }: { file: File; keepsake: Keepsake }): ReactElement {
  const address = useMemo(() => URL.createObjectURL(file), [file]);
  useEffect(() => () => URL.revokeObjectURL(address), [address]);

  if (file.type.startsWith('image/')) {
    const written = [words.headline, words.signature, words.event, words.date].filter(Boolean).join(' / ');
    return <img className="keep-picture" src={address} alt={text('picture', { words: written })} />;
  }
  return (
    <video
      className="keep-picture"
      src={address}
      aria-label={text('film')}
      autoPlay={!prefersLessMotion()}
      controls
      loop
      muted
      playsInline
    />
  );
}
