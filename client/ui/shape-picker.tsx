import { type ReactElement, useLayoutEffect, useRef, useState } from 'react';
import {
  NAMED_SHAPES,
  SHAPE_NAMES,
  type Shaped,
  characterOf,
  isFreeDrawing,
  isShapeName,
} from '../../shared/effects/shapes.ts';
import type { Policy } from '../../shared/protocol/event-info.ts';
import { readStored, store } from '../base/browser/stored.ts';
import { t } from '../base/text/language.ts';
import { shapeText } from '../base/text/shapes.ts';
import { readShape } from '../guest/choice.ts';
import { shapesOfText } from '../guest/drawing.ts';
import { loadStrokes } from '../network/character-strokes.ts';
import { DrawingPad } from './drawing-pad.tsx';
import { SHAPE_VIEW_BOX, Strokes } from './strokes.tsx';
import './shape-picker.css';

const PENCIL = [[8, 92, 16, 62, 70, 8, 92, 30, 38, 84, 8, 92]];

export interface ShapePickerProps {
  readonly value: Shaped;
  /** A CSS colour, for the pen. */
  readonly dye: string;
  /** The host's rule for free drawings. */
  readonly drawings: Policy;
  /** A character comes with its lines. */
  onChange(shaped: Shaped): void;
  onTrouble(text: string): void;
}

/** A heart, a star, a character or a drawing. The browser keeps the last drawing, so that choosing another does not lose it. */
export function ShapePicker({ value, dye, drawings, onChange, onTrouble }: ShapePickerProps): ReactElement {
  const [isDrawing, setDrawing] = useState(false);
  const isDrawn = isFreeDrawing(value);
  return (
    <fieldset className="shape-picker">
      <legend>{shapeText('shape')}</legend>
      <div className="shape-choices">
        {SHAPE_NAMES.map((shape) => (
          <button
            key={shape}
            type="button"
            aria-pressed={!isDrawn && (value.shape ?? 'heart') === shape}
            aria-label={t(`firing.${shape}`)}
            title={t(`firing.${shape}`)}
            onClick={() => onChange({ shape })}
          >
            <svg viewBox={SHAPE_VIEW_BOX} aria-hidden="true">
              <Strokes strokes={NAMED_SHAPES[shape]} width={11} />
            </svg>
          </button>
        ))}
        <CharacterInput value={value} onChange={onChange} onTrouble={onTrouble} />
        {drawings !== 'off' && (
          <button
            className="shape-draw"
            type="button"
            aria-pressed={isDrawn}
            onClick={() => setDrawing(true)}
          >
            <svg viewBox={SHAPE_VIEW_BOX} aria-hidden="true">
              <Strokes strokes={isDrawn ? value.strokes! : PENCIL} width={9} />
            </svg>
            {shapeText('draw')}
          </button>
        )}
      </div>
      {isDrawing && (
        <DrawingPad
          initial={(isDrawn ? value : readShape(readStored('drawing'))).strokes ?? []}
          dye={dye}
          needsApproval={drawings === 'approve'}
          onClose={(strokes) => {
            setDrawing(false);
            if (!strokes) return;
            store('drawing', { strokes });
            onChange({ strokes });
          }}
        />
      )}
    </fieldset>
  );
}

/** The field is left alone while an IME composes in it. */
function CharacterInput(props: Pick<ShapePickerProps, 'value' | 'onChange' | 'onTrouble'>): ReactElement {
  const field = useRef<HTMLInputElement>(null);
  const latest = useRef(props);
  const character = characterOf(props.value) ?? '';
  useLayoutEffect(() => void (latest.current = props));
  useLayoutEffect(() => void (field.current!.value = character), [character]);

  useLayoutEffect(() => {
    const input = field.current!;
    let asked = 0;
    async function take(event: Event): Promise<void> {
      if ((event as InputEvent).isComposing) return;
      const before = characterOf(latest.current.value) ?? '';
      const typed = shapesOfText(input.value).filter((each) => each !== ' ');
      // What is typed beside the old character takes its place.
      const shape = typed.find((each) => each !== before) ?? typed.at(0);
      const turn = ++asked;
      if (!shape) return;
      const strokes = isShapeName(shape) ? undefined : await loadStrokes(shape);
      if (turn !== asked) return;
      const { onChange, onTrouble } = latest.current;
      input.value = typeof strokes === 'string' ? before : strokes ? shape : '';
      if (typeof strokes !== 'string') onChange({ shape, strokes });
      else
        onTrouble(
          strokes === 'unknown' ? shapeText('unknown', { character: shape }) : t('connection.unreachable'),
        );
    }
    const listener = (event: Event) => void take(event);
    const types = ['input', 'compositionend'];
    for (const type of types) input.addEventListener(type, listener);
    return () => types.forEach((type) => input.removeEventListener(type, listener));
  }, []);

  return (
    <input
      ref={field}
      className={character ? 'shape-character chosen' : 'shape-character'}
      autoComplete="off"
      autoCapitalize="characters"
      spellCheck="false"
      enterKeyHint="done"
      placeholder={shapeText('example')}
      aria-label={shapeText('character')}
      title={shapeText('character')}
      onBlur={({ currentTarget }) => currentTarget.value || (currentTarget.value = character)}
    />
  );
}
