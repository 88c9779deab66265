import { type ReactElement, useEffect, useMemo, useRef, useState } from 'react';
import { EFFECTS, type EffectName } from '../../../shared/effects/catalogue.ts';
import type { Firework } from '../../../shared/protocol/fireworks.ts';
import type { Launch } from '../../../shared/sky/log.ts';
import type { Order } from '../../../shared/sky/order.ts';
import { readerLocale } from '../../base/text/describe.ts';
import { titleOfFirework } from '../../base/text/fireworks.ts';
import { fetchFireworks } from '../../guest/fireworks.ts';
import { Thumbnail } from '../thumbnail.tsx';
import { Failure } from './failure.tsx';
import { text } from './text.ts';
import { useOutcome } from './use-outcome.ts';

interface ListProps {
  readonly code: string;
  /** Only those with a lower id are listed. */
  readonly before?: number;
  onChoose(id: number): void;
}

/** A page of what this guest has fired, the newest first, and on request the rest. */
export function FireworkList({ code, before, onChoose }: ListProps): ReactElement {
  const outcome = useOutcome(() => fetchFireworks(code, before));
  const [wantsMore, setWantsMore] = useState(false);
  const list = useRef<HTMLUListElement>(null);

  // The button that asked for this page has gone.
  useEffect(() => {
    if (before !== undefined) list.current?.querySelector('button')?.focus();
  }, [outcome]);

  if (outcome.state === 'failed') return <Failure sentence={outcome.error.message} onRetry={outcome.retry} />;
  if (outcome.state === 'pending' || outcome.value.fireworks.length === 0)
    return (
      <p className="keep-notice" role="status">
        {text(outcome.state === 'pending' ? 'loading' : 'none')}
      </p>
    );

  const { fireworks, hasMore } = outcome.value;
  return (
    <>
      <ul ref={list} className="keep-list">
        {fireworks.map((firework) => (
          <li key={firework.id}>
            <Row firework={firework} onClick={() => onChoose(firework.id)} />
          </li>
        ))}
      </ul>
      {wantsMore ? (
        <FireworkList code={code} before={fireworks.at(-1)!.id} onChoose={onChoose} />
      ) : (
        <button className="button" type="button" hidden={!hasMore} onClick={() => setWantsMore(true)}>
          {text('more')}
        </button>
      )}
    </>
  );
}

function Row({
  firework: { id, launch, firedAt },
  onClick,
}: {
  firework: Firework;
  onClick(): void;
}): ReactElement {
  const order = useMemo(() => orderLike(launch), [launch]);
  const when = { day: 'numeric', month: 'short', hour: 'numeric', minute: '2-digit' } as const;
  return (
    <button className="keep-row" type="button" data-firework={id} onClick={onClick}>
      <Thumbnail order={order} />
      <span className="keep-row-words">
        <b>{titleOfFirework(launch)}</b>
        {launch.message && <span dir="auto">{launch.message}</span>}
        <time className="keep-when" dateTime={firedAt}>
          {new Date(firedAt).toLocaleString(readerLocale(), when)}
        </time>
      </span>
    </button>
  );
}

/** For a thumbnail, which is of the same shell fired straight up. */
function orderLike({ effect = '', color, colors = [color], size = 2.5, ...rest }: Launch): Order {
  const known = Object.hasOwn(EFFECTS, effect) ? (effect as EffectName) : 'dragon';
  return { ...rest, effect: known, colors, size, aim: undefined };
}
