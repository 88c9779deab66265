import { type ReactElement, useState } from 'react';
import { addTexts } from '../../base/text/language.ts';
import { Icon } from '../icon.tsx';

const text = addTexts('keep-buttons', {
  en: { mine: 'My fireworks', keep: 'Keep it', notLoaded: 'It did not load. Reload the page.' },
  ja: { mine: 'わたしの花火', keep: 'のこす', notLoaded: '読み込めません。ページを再読み込みしてください。' },
});

/** Opens "My fireworks". Given the id of a firework that has just burst, it also offers to keep that one. */
export function KeepButtons({ code, offered }: { code: string; offered?: number }): ReactElement {
  const [hasFailed, setFailed] = useState(false);
  const open = (id?: number) =>
    import('./keep-dialog.tsx').then(
      ({ openKeepDialog }) => {
        setFailed(false);
        openKeepDialog(code, id);
      },
      () => setFailed(true),
    );

  return (
    <div className="keep-buttons">
      <span className="keep-offer" aria-live="polite">
        {hasFailed && <span className="keep-trouble">{text('notLoaded')}</span>}
        {!hasFailed && offered !== undefined && (
          <button className="button primary" type="button" onClick={() => open(offered)}>
            {text('keep')}
          </button>
        )}
      </span>
      <button
        className="keep-mine"
        type="button"
        aria-label={text('mine')}
        title={text('mine')}
        onClick={() => open()}
      >
        <Icon name="cards" />
      </button>
    </div>
  );
}
