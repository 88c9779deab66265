import { type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { clockTime } from '../../../../shared/show/clock-time.ts';
import { fan, sequence, spell } from '../../../../shared/show/patterns.ts';
import { type Cue, SHOW_LIMITS } from '../../../../shared/show/show.ts';
import { describeShell } from '../../../base/text/describe.ts';
import { Amount, Button, Card } from '../common/controls.tsx';
import { CueFields } from '../common/cue-fields.tsx';
import { th } from '../common/text.ts';
import { type Draft, lanesOf } from './draft.ts';
import type { Playhead } from './playhead.ts';

/** The selected cues' settings, or with none selected those of the next one to be added. */
export function Inspector({ draft, playhead }: { draft: Draft; playhead: Playhead }): ReactElement {
  const { show, brush } = useStore(draft.store);
  const [{ count, spread, interval }, setPattern] = useState({ count: 5, spread: 40, interval: 0.5 });
  const { selected } = draft;
  const [first] = selected;
  const change = (changes: object) => setPattern({ count, spread, interval, ...changes });

  /** From the cue's own lane to the right, and then from the left again. */
  function run(cue: Cue): Cue[] {
    const lanes = [...lanesOf(show).values()];
    const start = lanes.findIndex((lane) => lane.join() === cue.position.join());
    return sequence(
      cue,
      Array.from({ length: count }, (_, step) => lanes[(start + step) % lanes.length]),
      interval,
    );
  }

  /** In the place of the selected cues, and around their middle. With none, at the playhead. */
  function write(shapes: readonly string[]): void {
    if (!first) return draft.insert(spell({ ...brush, time: playhead.time }, shapes));
    const across = selected.map(({ position }) => position[0]);
    const [, y, z] = first.position;
    const position = [(Math.min(...across) + Math.max(...across)) / 2, y, z] as const;
    draft.expand((cue) => (cue === first ? spell({ ...cue, position }, shapes) : []));
  }

  return (
    <Card
      title={
        first
          ? th('editor.selected', { count: selected.length, time: clockTime(first.time) })
          : th('editor.brush')
      }
    >
      <p className="visually-hidden" aria-live="polite">
        {first && th('editor.described', { what: describeShell(first), time: clockTime(first.time) })}
      </p>
      <CueFields cue={first ?? brush} onRevise={(revision) => draft.revise(revision)} onSpell={write}>
        {first && (
          <div className="fields">
            <Amount
              label={th('cue.time')}
              value={first.time}
              min={0}
              max={SHOW_LIMITS.seconds}
              onCommit={(time) => draft.move(time - first.time, 0)}
            />
            <Amount
              label={th('editor.count')}
              value={count}
              min={2}
              max={24}
              step={1}
              onCommit={(shells) => change({ count: Math.round(shells) })}
            />
            <Amount
              label={th('editor.spread')}
              value={spread}
              min={0}
              max={68}
              onCommit={(degrees) => change({ spread: degrees })}
            />
            <Button onClick={() => draft.expand((cue) => fan(cue, count, spread))}>{th('editor.fan')}</Button>
            <Amount
              label={th('editor.interval')}
              value={interval}
              min={0}
              max={60}
              onCommit={(seconds) => change({ interval: seconds })}
            />
            <Button onClick={() => draft.expand(run)}>{th('editor.sequence')}</Button>
          </div>
        )}
      </CueFields>
    </Card>
  );
}
