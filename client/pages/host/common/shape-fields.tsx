import { type ReactElement, useState } from 'react';
import { SMOKE_COLORS } from '../../../../shared/effects/colors.ts';
import { isShapeName } from '../../../../shared/effects/shapes.ts';
import type { Cue } from '../../../../shared/show/show.ts';
import { t } from '../../../base/text/language.ts';
import { shapeText } from '../../../base/text/shapes.ts';
import { shapesOfText } from '../../../guest/drawing.ts';
import { loadStrokes } from '../../../network/character-strokes.ts';
import { ShapePicker } from '../../../ui/shape-picker.tsx';
import { Entry } from './controls.tsx';
import { th } from './text.ts';

const LONGEST_SPELLING = 40;

interface ShapeFieldsProps {
  readonly cue: Cue;
  onChange(changes: Pick<Cue, 'shape' | 'strokes'>): void;
  /** Where several shells can be made of one. It is given a shape for each character, and a space for each gap. */
  onSpell?(shapes: readonly string[]): void;
}

/** What a shell of the effect `shape` draws. */
export function ShapeFields({ cue, onChange, onSpell }: ShapeFieldsProps): ReactElement {
  const [trouble, setTrouble] = useState('');

  async function spell(text: string): Promise<boolean> {
    const shapes = shapesOfText(text);
    for (const character of shapes.filter((shape) => shape !== ' ' && !isShapeName(shape))) {
      const answer = await loadStrokes(character);
      if (typeof answer !== 'string') continue;
      setTrouble(answer === 'unknown' ? shapeText('unknown', { character }) : t('connection.unreachable'));
      return false;
    }
    setTrouble('');
    if (shapes.length > 0) onSpell!(shapes);
    return true;
  }

  return (
    <>
      <ShapePicker
        value={cue}
        dye={SMOKE_COLORS[cue.colors[0]]}
        drawings="on"
        onChange={({ shape, strokes }) => {
          setTrouble('');
          onChange({ shape, strokes: shape ? undefined : strokes });
        }}
        onTrouble={setTrouble}
      />
      {onSpell && (
        <Entry
          label={th('spell.label')}
          button={th('spell.button')}
          most={LONGEST_SPELLING}
          onSubmit={spell}
        />
      )}
      <p className={trouble ? 'trouble' : 'hint'} role="status">
        {trouble || (onSpell && th('spell.hint'))}
      </p>
    </>
  );
}
