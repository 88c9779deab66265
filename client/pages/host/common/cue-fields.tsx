import type { ReactElement, ReactNode } from 'react';
import { EFFECT_NAMES, takesSpin } from '../../../../shared/effects/catalogue.ts';
import { SIZES, forSize } from '../../../../shared/effects/recipe.ts';
import { MAX_SPIN } from '../../../../shared/flight/physics.ts';
import { degreesOf, leanOf } from '../../../../shared/show/patterns.ts';
import type { Cue } from '../../../../shared/show/show.ts';
import { orderOf } from '../../../../shared/sky/order.ts';
import { describeSpin, nameOfEffect } from '../../../base/text/describe.ts';
import { t } from '../../../base/text/language.ts';
import { withColorToggled, withEffect } from '../../../guest/choice.ts';
import { Thumbnail } from '../../../ui/thumbnail.tsx';
import { Choices } from './choices.tsx';
import { Amount } from './controls.tsx';
import { Dyes } from './dyes.tsx';
import { describeAcross, describeDepth, describeLean } from './places.ts';
import { ShapeFields } from './shape-fields.tsx';
import { th } from './text.ts';

/** Degrees. */
const MOST_LEAN = 34;

/** Metres that a slider reaches each way, unless an imported cue is further out. */
const REACH = 200;

const SIZE_NAMES = ['small', 'medium', 'large', 'huge'] as const;
const PICTURED = EFFECT_NAMES.map((effect) => orderOf(effect));

function metresFor(value: number): { value: number; min: number; max: number; step: number } {
  const reach = 5 * Math.ceil(Math.max(REACH, Math.abs(value)) / 5);
  return { value, min: -reach, max: reach, step: 5 };
}

/** The fields show one cue, and a change may be made to many. */
export type Revision = (cue: Cue) => Partial<Cue>;

interface CueFieldsProps {
  readonly cue: Cue;
  /** Further fields, among those that are folded away. */
  readonly children?: ReactNode;
  onRevise(revision: Revision): void;
  onSpell?(shapes: readonly string[]): void;
}

export function CueFields({ cue, children, onRevise, onSpell }: CueFieldsProps): ReactElement {
  return (
    <div className="cue-fields">
      <Choices
        label={th('cue.effect')}
        className="effects"
        value={cue.effect}
        choices={PICTURED.map((order) => ({
          value: order.effect,
          name: nameOfEffect(order.effect),
          picture: <Thumbnail order={order} />,
        }))}
        onChange={(effect) => onRevise((each) => ({ effect, colors: withEffect(each, effect).colors }))}
      />
      {cue.effect === 'shape' && (
        <ShapeFields cue={cue} onChange={(shaped) => onRevise(() => shaped)} onSpell={onSpell} />
      )}
      <Dyes
        label={t('firing.color')}
        colors={cue.colors}
        onToggle={(color) => onRevise(() => ({ colors: withColorToggled(cue, color).colors }))}
      />
      <Choices
        label={th('cue.size')}
        className="segments"
        value={cue.size}
        choices={SIZES.map((size) => ({ value: size, name: th(`cue.${forSize(SIZE_NAMES, size)}`) }))}
        onChange={(size) => onRevise(() => ({ size }))}
      />
      <Amount
        label={th('cue.x')}
        {...metresFor(cue.position[0])}
        reading={describeAcross}
        onCommit={(x) => onRevise(({ position: [, y, z] }) => ({ position: [x, y, z] }))}
      />
      <details>
        <summary>{th('cue.more')}</summary>
        <Amount
          label={th('cue.z')}
          {...metresFor(cue.position[2])}
          reading={describeDepth}
          onCommit={(z) => onRevise(({ position: [x, y] }) => ({ position: [x, y, z] }))}
        />
        <Amount
          label={th('cue.aim')}
          value={Math.round(degreesOf(cue.aim?.x ?? 0))}
          min={-MOST_LEAN}
          max={MOST_LEAN}
          step={1}
          reading={describeLean}
          onCommit={(degrees) => onRevise(({ aim }) => ({ aim: { x: leanOf(degrees), z: aim?.z ?? 0 } }))}
        />
        {takesSpin(cue.effect) && (
          <Amount
            label={t('firing.spin')}
            value={cue.spin}
            min={-MAX_SPIN}
            max={MAX_SPIN}
            step={0.1}
            reading={describeSpin}
            onCommit={(spin) => onRevise(() => ({ spin }))}
          />
        )}
        {children}
      </details>
    </div>
  );
}
