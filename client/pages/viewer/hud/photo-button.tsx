import { type ReactElement, useEffect, useState } from 'react';
import { addTexts, t } from '../../../base/text/language.ts';
import { IconButton } from '../../../ui/icon.tsx';
import './photo-button.css';

/** Milliseconds for which the outcome shows. */
const SHOWN_FOR = 5000;

const text = addTexts('photo', {
  en: {
    saved: 'Photo saved. It is in your downloads.',
    failed: 'The photo could not be made. Try again.',
  },
  ja: {
    saved: '写真を保存しました。「ダウンロード」にあります。',
    failed: '写真を作れませんでした。もう一度お試しください。',
  },
});

/** `onPhoto` resolves to whether the photo was saved. */
export function PhotoButton({ onPhoto }: { onPhoto(): Promise<boolean> }): ReactElement {
  // A new object for each photo, so that the time starts again.
  const [outcome, setOutcome] = useState<{ isSaved: boolean }>();

  useEffect(() => {
    if (!outcome) return undefined;
    const timer = setTimeout(() => setOutcome(undefined), SHOWN_FOR);
    return () => clearTimeout(timer);
  }, [outcome]);

  async function take(): Promise<void> {
    setOutcome(undefined);
    setOutcome({ isSaved: await onPhoto() });
  }

  return (
    <div className="photo">
      <IconButton icon="photo" label={t('viewer.photo')} onClick={take} />
      <p className="pane photo-outcome" aria-live="polite">
        {outcome && text(outcome.isSaved ? 'saved' : 'failed')}
      </p>
    </div>
  );
}
