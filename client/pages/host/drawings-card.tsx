import type { ReactElement } from 'react';
import { POLICIES } from '../../../shared/protocol/event-info.ts';
import { SHAPE_VIEW_BOX, Strokes } from '../../ui/strokes.tsx';
import { Button, Card, Chooser, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';
import { GuestName, Verdicts } from './guest-rows.tsx';

/** The rule for free drawings, and those that wait for a verdict. */
export function DrawingsCard({ session, view: { settings, drawings } }: Hosting): ReactElement {
  const judge = (ids: string[], verdict: 'approve' | 'reject') =>
    session.act({ action: 'drawings', ids, verdict });

  return (
    <Card title={th('drawings.title')}>
      <Chooser
        label={th('drawings.rule')}
        value={settings.drawings}
        options={POLICIES.map((policy) => [policy, th(`drawings.${policy}`)])}
        onChange={(policy) => session.set({ drawings: policy })}
      />
      {drawings.length === 0 && <p className="hint">{th('drawings.hint')}</p>}
      {drawings.length > 1 && (
        <Button
          onClick={() =>
            judge(
              drawings.map(({ id }) => id),
              'approve',
            )
          }
        >
          {th('words.approveAll')}
        </Button>
      )}
      <ul className="list">
        {drawings.map(({ id, guest, name, strokes }) => (
          <li key={guest} className="held drawing">
            <svg
              viewBox={SHAPE_VIEW_BOX}
              role="img"
              aria-label={th('drawings.picture', { count: strokes.length })}
            >
              <Strokes strokes={strokes} width={4} />
            </svg>
            <div>
              <span className="whole-row">
                <GuestName name={name} />
              </span>
              <Button onClick={() => judge([id], 'approve')}>{th('guests.approveOne')}</Button>
              <Button onClick={() => judge([id], 'reject')}>{th('words.reject')}</Button>
              <Verdicts session={session} guest={guest} verdicts={['mute', 'ban']} />
            </div>
          </li>
        ))}
      </ul>
    </Card>
  );
}
