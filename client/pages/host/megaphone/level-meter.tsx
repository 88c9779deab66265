import type { ReactElement } from 'react';
import { clamp } from '../../../../shared/math/scalar.ts';
import { every, useSnapshot } from '../../../ui/use-snapshot.ts';
import { th } from '../common/text.ts';
import type { Megaphone } from './megaphone.ts';

/** Decibels between an empty meter and a full one. */
const RANGE = 50;

const onTick = every(60);

export function LevelMeter({ megaphone }: { megaphone: Megaphone }): ReactElement {
  const { percent } = useSnapshot(onTick, () => ({
    percent: Math.round(100 * clamp(1 + (20 * Math.log10(megaphone.level)) / RANGE, 0, 1)),
  }));
  return (
    <span className="level-meter" role="meter" aria-label={th('megaphone.level')} aria-valuenow={percent}>
      <span style={{ width: `${percent}%` }} />
    </span>
  );
}
