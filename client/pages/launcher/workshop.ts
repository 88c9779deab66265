import { effectOf } from '../../../shared/effects/catalogue.ts';
import { LINE_COUNT, MAX_LINE_CHANGE, staircase } from '../../../shared/flight/lines.ts';
import { CORKSCREW } from '../../../shared/sky/order.ts';
import { create, find } from '../../base/browser/elements.ts';
import { describeSpin } from '../../base/text/describe.ts';
import { t } from '../../base/text/language.ts';
import { type Choice, withEffect, withLines } from '../../guest/choice.ts';
import { type LauncherStore, changeChoice, showFrom } from './launcher-store.ts';

const PATTERNS = {
  even: staircase(0),
  glide: [0, 0, -20, -40, -40, -20, 0, 0],
  left: staircase(-CORKSCREW),
  right: staircase(CORKSCREW),
};

const linesOf = ({ lines, spin }: Choice): readonly number[] => lines ?? staircase(spin);

/** Only a dragon has lines to work on. */
export function asDragon(choice: Choice): Choice {
  return effectOf(choice.effect).recipe.body === 'canopies' ? choice : withEffect(choice, 'dragon');
}

/** A slider for each suspension line, and the spin that they give. */
export function mountWorkshop(launcher: LauncherStore): void {
  for (let line = 0; line < LINE_COUNT; line++) {
    const slider = create('input', { type: 'range', min: `${-MAX_LINE_CHANGE}`, max: `${MAX_LINE_CHANGE}` });
    const reading = create('span', { ariaHidden: 'true' });
    find('lines', HTMLElement).append(create('div', {}, slider, reading));
    slider.addEventListener('input', () => {
      changeChoice(launcher, (choice) => withLines(choice, linesOf(choice).with(line, slider.valueAsNumber)));
    });

    showFrom(launcher, ({ choice }) => {
      const change = linesOf(choice)[line];
      slider.valueAsNumber = change;
      slider.style.setProperty('--length', `${(change + MAX_LINE_CHANGE) / (2 * MAX_LINE_CHANGE)}`);
      reading.textContent = `${change > 0 ? '+' : ''}${change}`;
      slider.ariaLabel = t('launcher.line', { number: line + 1 });
      slider.ariaValueText = t('launcher.lineChange', { change: reading.textContent });
    });
  }

  for (const [name, lines] of Object.entries(PATTERNS)) {
    const button = create('button', { type: 'button', className: 'button' });
    button.addEventListener('click', () => changeChoice(launcher, (choice) => withLines(choice, lines)));
    find('patterns', HTMLElement).append(button);
    showFrom(launcher, () => (button.textContent = t(`launcher.${name as keyof typeof PATTERNS}`)));
  }

  showFrom(launcher, ({ choice }) => {
    find('line-spin', HTMLElement).textContent = t('launcher.lineSpin', {
      reading: describeSpin(choice.spin),
    });
  });
}
