import { type ReactElement, useEffect, useRef, useState } from 'react';
import type { NumberView } from '../../../shared/protocol/host.ts';
import { type NumberDetails, PROGRAMME_LIMITS } from '../../../shared/protocol/programme.ts';
import { clockTime } from '../../../shared/show/clock-time.ts';
import { describeWait } from '../../base/text/describe.ts';
import { ConsoleIcon } from './common/console-icons.tsx';
import { Button, Card, Chooser, type Hosting } from './common/controls.tsx';
import { nameOfNumber } from './common/numbers.ts';
import { SavedText } from './common/saved-text.tsx';
import { th } from './common/text.ts';

/** Seconds that are offered between two numbers. */
const GAPS = [0, 5, 10, 20, 30, 60, 120, 300, 600];

interface Editable {
  onEdit(number: string): void;
}

/** The numbers in their order, each with its title, its credit, how it starts and what to say before it. */
export function ProgrammeTab({ session, view, onEdit }: Hosting & Editable): ReactElement {
  const { numbers } = view;
  const [added, setAdded] = useState<string>();
  const seconds = numbers.reduce(
    (sum, { show, gap }, index) => sum + show.seconds + (index > 0 ? (gap ?? 0) : 0),
    0,
  );

  return (
    <div className="programme">
      <Card title={th('programme.title')}>
        <p className="hint">{th('programme.hint')}</p>
        <ol>
          {numbers.map((number) => (
            <NumberRow
              key={number.id}
              session={session}
              view={view}
              number={number}
              isNew={number.id === added}
              onEdit={onEdit}
            />
          ))}
        </ol>
        <div className="row">
          <p>{th('programme.total', { count: numbers.length, length: describeWait(Math.round(seconds)) })}</p>
          <Button primary onClick={async () => setAdded((await session.act({ action: 'add-number' }))?.id)}>
            {th('programme.add')}
          </Button>
        </div>
      </Card>
    </div>
  );
}

function NumberRow({
  session,
  view,
  number,
  isNew,
  onEdit,
}: Hosting & Editable & { number: NumberView; isNew: boolean }): ReactElement {
  const { id, show, music, gap } = number;
  const place = view.numbers.indexOf(number) + 1;
  const count = view.numbers.length;
  const name = nameOfNumber(view, number);
  const gaps = [...new Set([...GAPS, gap ?? 0])].toSorted((a, b) => a - b);
  const row = useRef<HTMLLIElement>(null);
  useEffect(() => void (isNew && row.current!.querySelector('input')!.focus()), [isNew]);
  // A row that moves loses the keyboard's focus.
  const movedWay = useRef<string>(undefined);
  useEffect(() => {
    const buttons = [...row.current!.querySelectorAll<HTMLElement>('.moves :enabled')];
    if (movedWay.current) buttons.at(movedWay.current === 'up' ? 0 : -1)?.focus();
    movedWay.current = undefined;
  }, [place]);

  async function change(details: Partial<NumberDetails>): Promise<unknown> {
    const result = await session.act({ action: 'edit-number', id, ...details });
    await session.refresh();
    return result;
  }

  return (
    <li ref={row} aria-label={name}>
      <b className="place">{place}</b>
      <SavedText
        label={th('programme.numberTitle')}
        value={number.title}
        most={PROGRAMME_LIMITS.title}
        onSave={(title) => change({ title })}
      />
      <SavedText
        label={th('programme.credit')}
        value={number.credit}
        most={PROGRAMME_LIMITS.title}
        hint={th('programme.creditHint')}
        onSave={(credit) => change({ credit })}
      />
      {place === 1 ? (
        <p className="hint">{th('programme.first')}</p>
      ) : (
        <Chooser
          label={th('programme.starts')}
          value={String(gap)}
          options={[
            ['null', th('programme.byHand')],
            ...gaps.map((each) => [String(each), describeGap(each)] as const),
          ]}
          onChange={(chosen) => change({ gap: JSON.parse(chosen) })}
        />
      )}
      <SavedText
        label={th('programme.notes')}
        value={number.notes}
        most={PROGRAMME_LIMITS.notes}
        isLong
        onSave={(notes) => change({ notes })}
      />
      <div className="contents">
        <p className="hint">
          {music ? `♪ ${music.name}` : th('programme.noSong')} ·{' '}
          {th('editor.summary', { count: show.cues, length: clockTime(show.seconds, 0) })}
        </p>
        <Button onClick={() => onEdit(id)}>{th('programme.edit')}</Button>
        <div className="moves">
          {(['up', 'down'] as const).map((way) => {
            const to = place + (way === 'up' ? -1 : 1);
            return (
              <Button
                key={way}
                label={th(`programme.${way}`, { name })}
                disabled={to < 1 || to > count}
                onClick={() => {
                  movedWay.current = way;
                  void session.act({ action: 'move-number', id, place: to });
                }}
              >
                <ConsoleIcon name={way} />
              </Button>
            );
          })}
        </div>
        <Button
          label={th('programme.remove', { name })}
          disabled={count === 1}
          confirm={th('programme.removeAsk', { name })}
          onClick={() => session.act({ action: 'remove-number', id })}
        >
          <ConsoleIcon name="delete" />
        </Button>
      </div>
    </li>
  );
}

function describeGap(seconds: number): string {
  if (seconds === 0) return th('programme.atOnce');
  return seconds % 60 === 0
    ? th('programme.afterMinutes', { minutes: seconds / 60 })
    : th('programme.afterSeconds', { seconds });
}
