import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { effectOf } from '../../../shared/effects/catalogue.ts';
import { MAX_LINE_CHANGE, staircase } from '../../../shared/flight/lines.ts';
import { CORKSCREW } from '../../../shared/sky/order.ts';
import { describeSpin } from '../../base/text/describe.ts';
import { t } from '../../base/text/language.ts';
import { type Choice, withEffect, withLines } from '../../guest/choice.ts';
import { cssVariables } from '../css-variables.ts';
import { changeChoice, launcher } from './launcher-store.ts';

const PATTERNS = [
  { name: 'even', lines: staircase(0) },
  { name: 'glide', lines: [0, 0, -20, -40, -40, -20, 0, 0] },
  { name: 'left', lines: staircase(-CORKSCREW) },
  { name: 'right', lines: staircase(CORKSCREW) },
] as const;

const linesOf = ({ lines, spin }: Choice): readonly number[] => lines ?? staircase(spin);

/** Only a dragon has lines to work on. */
export function asDragon(choice: Choice): Choice {
  return effectOf(choice.effect).recipe.body === 'canopies' ? choice : withEffect(choice, 'dragon');
}

/** A slider for each suspension line, and the spin that they give. */
export function Workshop(): ReactElement {
  const choice = useStore(launcher, (state) => state.choice);
  return (
    <section className="workshop" aria-label={t('launcher.workshop')}>
      <p>{t('launcher.workshopText')}</p>
      <div className="canopy">
        <output id="line-spin" aria-live="off">
          {t('launcher.lineSpin', { reading: describeSpin(choice.spin) })}
        </output>
      </div>
      <div id="lines">
        {linesOf(choice).map((change, index) => (
          <LineSlider key={index} index={index} change={change} />
        ))}
      </div>
      <div id="patterns">
        {PATTERNS.map(({ name, lines }) => (
          <button
            key={name}
            className="button"
            type="button"
            onClick={() => changeChoice((before) => withLines(before, lines))}
          >
            {t(`launcher.${name}`)}
          </button>
        ))}
      </div>
    </section>
  );
}

/** `change` is in centimetres. */
function LineSlider({ index, change }: { index: number; change: number }): ReactElement {
  const reading = `${change > 0 ? '+' : ''}${change}`;
  return (
    <div>
      <input
        type="range"
        min={-MAX_LINE_CHANGE}
        max={MAX_LINE_CHANGE}
        value={change}
        style={cssVariables({ '--length': `${(change + MAX_LINE_CHANGE) / (2 * MAX_LINE_CHANGE)}` })}
        aria-label={t('launcher.line', { number: index + 1 })}
        aria-valuetext={t('launcher.lineChange', { change: reading })}
        onChange={({ currentTarget }) =>
          changeChoice((before) =>
            withLines(before, linesOf(before).with(index, currentTarget.valueAsNumber)),
          )
        }
      />
      <span aria-hidden="true">{reading}</span>
    </div>
  );
}
