import { EFFECT_NAMES, effectOf, goesInVolleys, takesSpin } from '../../../shared/effects/catalogue.ts';
import { COLOR_NAMES, SMOKE_COLORS } from '../../../shared/effects/colors.ts';
import { SIZES } from '../../../shared/effects/recipe.ts';
import { MAX_SPIN } from '../../../shared/flight/physics.ts';
import { orderOf } from '../../../shared/sky/order.ts';
import { create, find } from '../../base/browser/elements.ts';
import { describeSpin, nameOfEffect } from '../../base/text/describe.ts';
import { t } from '../../base/text/language.ts';
import { withColorToggled, withEffect, withSpin } from '../../guest/choice.ts';
import { createThumbnail } from '../../render/sketch/thumbnail.ts';
import { type LauncherStore, changeChoice, showFrom } from './launcher-store.ts';

/** The controls for effect, colours, size and spin. */
export function mountDesigner(launcher: LauncherStore): void {
  mountEffects(launcher);
  mountColors(launcher);
  mountSizes(launcher);
  mountSpin(launcher);
}

function mountEffects(launcher: LauncherStore): void {
  for (const effect of EFFECT_NAMES) {
    const input = create('input', { type: 'radio', name: 'effect' });
    const caption = create('span');
    input.addEventListener('change', () => changeChoice(launcher, (choice) => withEffect(choice, effect)));
    find('effects', HTMLElement).append(
      create('label', { className: 'tile' }, input, createThumbnail(orderOf(effect)), caption),
    );

    showFrom(launcher, ({ choice }) => {
      input.checked = choice.effect === effect;
      caption.textContent = nameOfEffect(effect);
    });
  }
  document.querySelector('#effects :checked')?.scrollIntoView({ block: 'nearest', inline: 'center' });
}

function mountColors(launcher: LauncherStore): void {
  const mostColors = () => effectOf(launcher.getState().choice.effect).colorCount[1];

  for (const color of COLOR_NAMES) {
    const input = create('input', { name: 'color' });
    const caption = create('span');
    input.style.setProperty('--dye', SMOKE_COLORS[color]);
    input.addEventListener('change', () =>
      changeChoice(launcher, (choice) => withColorToggled(choice, color)),
    );
    find('swatches', HTMLElement).append(create('label', {}, input, caption));

    showFrom(launcher, ({ choice }) => {
      input.type = mostColors() === 1 ? 'radio' : 'checkbox';
      input.checked = choice.colors.includes(color);
      caption.textContent = t(`color.${color}`);
    });
  }

  showFrom(launcher, () => {
    const most = mostColors();
    find('color-legend', HTMLElement).textContent =
      most === 1 ? t('firing.color') : t('firing.colors', { most });
  });
}

function mountSizes(launcher: LauncherStore): void {
  for (const size of SIZES) {
    const input = create('input', { type: 'radio', name: 'size' });
    input.addEventListener('change', () => changeChoice(launcher, (choice) => ({ ...choice, size })));
    find('sizes', HTMLElement).append(create('label', {}, input, String(size)));

    showFrom(launcher, ({ choice }) => {
      input.disabled = goesInVolleys(choice.effect);
      input.checked = choice.size === size;
    });
  }
}

function mountSpin(launcher: LauncherStore): void {
  const slider = Object.assign(find('spin', HTMLInputElement), { min: -MAX_SPIN, max: MAX_SPIN });
  slider.addEventListener('input', () =>
    changeChoice(launcher, (choice) => withSpin(choice, slider.valueAsNumber)),
  );

  showFrom(launcher, ({ choice }) => {
    slider.valueAsNumber = choice.spin;
    slider.disabled = !takesSpin(choice.effect);
    slider.ariaValueText = describeSpin(choice.spin);
    find('spin-reading', HTMLElement).textContent = slider.disabled ? '' : slider.ariaValueText;
  });
}
