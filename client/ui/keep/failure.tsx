import type { ReactElement } from 'react';
import { text } from './text.ts';

export function Failure({ sentence, onRetry }: { sentence: string; onRetry(): void }): ReactElement {
  return (
    <div className="keep-notice">
      <p role="alert">{sentence}</p>
      <button className="button" type="button" onClick={onRetry}>
        {text('retry')}
      </button>
    </div>
  );
}
