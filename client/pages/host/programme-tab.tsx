import { type ReactElement, useEffect, useRef, useState } from 'react';
import type { NumberView } from '../../../shared/protocol/host.ts';
import { type NumberDetails, PROGRAMME_LIMITS } from '../../../shared/protocol/programme.ts';
import { clockTime } from '../../../shared/show/clock-time.ts';
import { describeWait } from '../../base/text/describe.ts';
import { ConsoleIcon } from './common/console-icons.tsx';
import { Button, Card, Chooser, type Hosting } from './common/controls.tsx';
import { nameOfNumber } from './common/numbers.ts';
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
  const change = (details: Partial<NumberDetails>) => session.act({ action: 'edit-number', id, ...details });
  const gaps = [...new Set([...GAPS, gap ?? 0])].toSorted((a, b) => a - b);
  const row = useRef<HTMLLIElement>(null);
  useEffect(() => void (isNew && row.current!.querySelector('input')!.focus()), [isNew]);

  return (
    <li ref={row} aria-label={name}>
      <b className="place">{place}</b>
      <SavedText
        label={th('programme.numberTitle')}
        value={number.title}
        onSave={(title) => change({ title })}
      />
      <SavedText
        label={th('programme.credit')}
        value={number.credit}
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
        isLong
        onSave={(notes) => change({ notes })}
      />
      <div className="contents">
        <p className="hint">
          {music ? `♪ ${music.name}` : th('programme.noSong')} ·{' '}
          {th('editor.summary', { count: show.cues, length: clockTime(show.seconds, 0) })}
        </p>
        <Button onClick={() => onEdit(id)}>{th('programme.edit')}</Button>
        {(['up', 'down'] as const).map((way) => {
          const to = place + (way === 'up' ? -1 : 1);
          return (
            <Button
              key={way}
              label={th(`programme.${way}`, { name })}
              disabled={to < 1 || to > count}
              onClick={() => session.act({ action: 'move-number', id, place: to })}
            >
              <ConsoleIcon name={way} />
            </Button>
          );
        })}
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

interface SavedTextProps {
  readonly label: string;
  readonly value: string;
  readonly hint?: string;
  readonly isLong?: boolean;
  /** Gives nothing if it failed. */
  onSave(text: string): Promise<unknown>;
}

/** A field that is saved when it is left, or at Enter. What was typed stays until it has been saved. */
function SavedText({ label, value, hint, isLong, onSave }: SavedTextProps): ReactElement {
  const [typed, setTyped] = useState<{ text: string; isSaved?: boolean }>();
  const [seen, setSeen] = useState(value);
  if (value !== seen) {
    setSeen(value);
    if (typed?.isSaved) setTyped(undefined);
  }

  async function save(): Promise<void> {
    if (!typed || typed.isSaved || !(await onSave(typed.text))) return;
    setTyped((now) => (now === typed ? { ...typed, isSaved: true } : now));
  }

  const Field = isLong ? 'textarea' : 'input';
  return (
    <label className={isLong ? 'field notes' : 'field'}>
      {label}
      <Field
        value={typed?.text ?? value}
        placeholder={hint}
        maxLength={isLong ? PROGRAMME_LIMITS.notes : PROGRAMME_LIMITS.title}
        autoComplete="off"
        onChange={({ target }) => setTyped({ text: target.value })}
        onBlur={save}
        onKeyDown={({ key, nativeEvent }) => key === 'Enter' && !isLong && !nativeEvent.isComposing && save()}
      />
    </label>
  );
}
