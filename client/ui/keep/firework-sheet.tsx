import { type ReactElement, useState } from 'react';
import { Failure } from './failure.tsx';
import { FilePanel } from './file-panel.tsx';
import { loadKeepsake } from './keepsakes.ts';
import { LinkPanel } from './link-panel.tsx';
import { text } from './text.ts';
import { useOutcome } from './use-outcome.ts';

const KINDS = ['card', 'clip', 'link'] as const;

/** One firework's card, clip and link. Each is made when it is first chosen, and stays. */
export function FireworkSheet({ code, id }: { code: string; id: number }): ReactElement {
  const outcome = useOutcome(() => loadKeepsake(code, id));
  const [chosen, setChosen] = useState<readonly (typeof KINDS)[number][]>(['card']);
  if (outcome.state === 'failed') return <Failure sentence={outcome.error.message} onRetry={outcome.retry} />;
  if (outcome.state === 'pending') return <p className="keep-notice">{text('loading')}</p>;

  const keepsake = outcome.value;
  return (
    <div className="keep-sheet">
      <div className="keep-kinds" role="group" aria-label={text('kinds')}>
        {KINDS.map((kind) => (
          <button
            key={kind}
            className="keep-kind"
            type="button"
            aria-pressed={kind === chosen[0]}
            onClick={() => setChosen([...new Set([kind, ...chosen])])}
          >
            {text(kind)}
          </button>
        ))}
      </div>
      {keepsake.recording.hasHiddenWords && <p className="keep-warning">{text('hiddenWords')}</p>}
      {KINDS.filter((kind) => chosen.includes(kind)).map((kind) => (
        <div key={kind} className="keep-panel" hidden={kind !== chosen[0]}>
          {kind === 'link' ? (
            <LinkPanel keepsake={keepsake} />
          ) : (
            <FilePanel kind={kind} keepsake={keepsake} />
          )}
        </div>
      ))}
    </div>
  );
}
