import { type ReactElement, useLayoutEffect, useRef } from 'react';
import { useStore } from 'zustand';
import { EFFECT_NAMES, effectOf, goesInVolleys, takesSpin } from '../../../shared/effects/catalogue.ts';
import { COLOR_NAMES, SMOKE_COLORS } from '../../../shared/effects/colors.ts';
import { SIZES } from '../../../shared/effects/recipe.ts';
import { MAX_SPIN } from '../../../shared/flight/physics.ts';
import { orderOf } from '../../../shared/sky/order.ts';
import { describeSpin, nameOfEffect } from '../../base/text/describe.ts';
import { t } from '../../base/text/language.ts';
import { type Choice, withColorToggled, withEffect, withSpin } from '../../guest/choice.ts';
import { cssVariables } from '../css-variables.ts';
import { changeChoice, launcher } from './launcher-store.ts';
import { ShapeControls } from './shape-controls.tsx';
import { Thumbnail } from '../thumbnail.tsx';

/** The shape comes second, where it is seen without scrolling. */
const EXAMPLES = [...new Set(['dragon', 'shape', ...EFFECT_NAMES] as const)].map((effect) => ({
  effect,
  order: orderOf(effect),
}));

interface Chosen {
  readonly choice: Choice;
}

/** The controls for effect, colours, size and spin. */
export function Designer(): ReactElement {
  const choice = useStore(launcher, (state) => state.choice);
  return (
    <section className="design" aria-label={t('launcher.design')}>
      <EffectPicker choice={choice} />
      <ColorPicker choice={choice} />
      <div className="shape">
        <SizePicker choice={choice} />
        {choice.effect === 'shape' ? <ShapeControls /> : <SpinSlider choice={choice} />}
      </div>
    </section>
  );
}

function EffectPicker({ choice }: Chosen): ReactElement {
  const row = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    row.current!.querySelector(':checked')?.scrollIntoView({ block: 'nearest', inline: 'center' });
  }, []);

  return (
    <div ref={row} id="effects" role="radiogroup" aria-label={t('firing.effect')}>
      {EXAMPLES.map(({ effect, order }) => (
        <label key={effect} className="tile">
          <input
            type="radio"
            name="effect"
            checked={effect === choice.effect}
            onChange={() => changeChoice((before) => withEffect(before, effect))}
          />
          <Thumbnail order={order} />
          <span>{nameOfEffect(effect)}</span>
        </label>
      ))}
    </div>
  );
}

function ColorPicker({ choice }: Chosen): ReactElement {
  const [, most] = effectOf(choice.effect).colorCount;
  const type = most === 1 ? 'radio' : 'checkbox';

  return (
    <fieldset>
      <legend id="color-legend">{most === 1 ? t('firing.color') : t('firing.colors', { most })}</legend>
      {/* New inputs for a new type: a ticked box that became a radio button would clear the others. */}
      <div key={type} id="swatches">
        {COLOR_NAMES.map((color) => (
          <label key={color}>
            <input
              type={type}
              name="color"
              checked={choice.colors.includes(color)}
              style={cssVariables({ '--dye': SMOKE_COLORS[color] })}
              onChange={({ currentTarget }) => {
                changeChoice((before) => withColorToggled(before, color));
                // The last colour cannot be taken away. Nothing renders then, and Preact would leave the box clear.
                currentTarget.checked = launcher.getState().choice.colors.includes(color);
              }}
            />
            <span>{t(`color.${color}`)}</span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}

function SizePicker({ choice }: Chosen): ReactElement {
  return (
    <fieldset>
      <legend>{t('firing.size')}</legend>
      <div id="sizes">
        {SIZES.map((size) => (
          <label key={size}>
            <input
              type="radio"
              name="size"
              checked={size === choice.size}
              disabled={goesInVolleys(choice.effect)}
              onChange={() => changeChoice((before) => ({ ...before, size }))}
            />
            {size}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

function SpinSlider({ choice }: Chosen): ReactElement {
  const isEnabled = takesSpin(choice.effect);
  const reading = describeSpin(choice.spin);
  return (
    <div className="spin">
      <label htmlFor="spin">{t('firing.spin')}</label>
      <span id="spin-reading" aria-hidden="true">
        {isEnabled && reading}
      </span>
      <input
        id="spin"
        type="range"
        min={-MAX_SPIN}
        max={MAX_SPIN}
        step={0.1}
        value={choice.spin}
        disabled={!isEnabled}
        aria-valuetext={reading}
        onChange={({ currentTarget }) =>
          changeChoice((before) => withSpin(before, currentTarget.valueAsNumber))
        }
      />
    </div>
  );
}
