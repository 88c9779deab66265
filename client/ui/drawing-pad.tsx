import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactElement,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { SHAPE_SIDE, type Stroke, limitPassed } from '../../shared/effects/shapes.ts';
import { clamp } from '../../shared/math/scalar.ts';
import { shapeText } from '../base/text/shapes.ts';
import { type PenPoint, fillingSquare, shareUsed, strokeOf } from '../guest/drawing.ts';
import { SHAPE_VIEW_BOX, Strokes } from './strokes.tsx';

const KEY_STEP = 5;
const ARROWS: Readonly<Record<string, PenPoint>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

interface DrawingPadProps {
  readonly initial: readonly Stroke[];
  /** A CSS colour. */
  readonly dye: string;
  readonly needsApproval: boolean;
  /** With no strokes, it was cancelled. */
  onClose(strokes?: readonly Stroke[]): void;
}

function pointOf({ currentTarget, clientX, clientY }: PointerEvent<SVGSVGElement>): PenPoint {
  return new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()!.inverse());
}

/** A dialog in which a shape is drawn with a finger, a mouse or the arrow keys. The pen stops where a limit is reached. */
export function DrawingPad({ initial, dye, needsApproval, onClose }: DrawingPadProps): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const pad = useRef<SVGSVGElement>(null);
  /** While the pen is down: the strokes before this one, and this one's path. Pointer events come faster than renders. */
  const down = useRef<{ readonly before: readonly Stroke[]; readonly path: PenPoint[] }>(undefined);
  const result = useRef<readonly Stroke[]>(undefined);
  const [strokes, setStrokes] = useState(initial);
  const [isFull, setFull] = useState(false);
  const [pen, setPen] = useState<PenPoint & { readonly isDown: boolean }>();
  useLayoutEffect(() => {
    dialog.current!.showModal();
    // Preact would write `tabIndex` in that case, which SVG does not know.
    pad.current!.tabIndex = 0;
    pad.current!.focus();
  }, []);

  function drawTo(point: PenPoint): void {
    if (!down.current) return;
    const { before, path } = down.current;
    const drawn = [...before, strokeOf([...path, point])];
    const isOver = limitPassed(drawn) !== undefined;
    setFull(isOver);
    if (isOver) return lift();
    path.push(point);
    setStrokes(drawn);
  }

  function putDown(point: PenPoint): void {
    down.current = { before: strokes, path: [] };
    drawTo(point);
  }

  function lift(): void {
    down.current = undefined;
  }

  function replace(kept: readonly Stroke[]): void {
    lift();
    setPen(undefined);
    setFull(false);
    setStrokes(kept);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow && event.key !== ' ' && event.key !== 'Enter') return;
    event.preventDefault();
    const moved = (axis: 'x' | 'y') =>
      clamp((pen?.[axis] ?? SHAPE_SIDE / 2) + KEY_STEP * (arrow?.[axis] ?? 0), 0, SHAPE_SIDE);
    const point = { x: moved('x'), y: moved('y') };
    if (arrow) drawTo(point);
    else if (down.current) lift();
    else putDown(point);
    setPen({ ...point, isDown: down.current !== undefined });
  }

  function close(drawn?: readonly Stroke[]): void {
    result.current = drawn;
    dialog.current!.close();
  }

  const isEmpty = strokes.length === 0;
  return (
    <dialog
      ref={dialog}
      className="drawing-pad"
      aria-label={shapeText('title')}
      onClose={() => onClose(result.current)}
      // The pages beneath have keys of their own.
      onKeyDown={(event) => event.stopPropagation()}
    >
      <h2>{shapeText('title')}</h2>
      <svg
        ref={pad}
        viewBox={SHAPE_VIEW_BOX}
        role="application"
        aria-label={shapeText('pad')}
        style={{ color: dye }}
        onKeyDown={onKeyDown}
        onPointerDown={(event) => {
          if (!event.isPrimary) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          setPen(undefined);
          putDown(pointOf(event));
        }}
        onPointerMove={(event) => event.isPrimary && !pen && drawTo(pointOf(event))}
        onPointerUp={(event) => event.isPrimary && lift()}
        onPointerCancel={lift}
      >
        <g color="#ffffff70">
          <Strokes strokes={strokes} width={5.5} />
        </g>
        <Strokes strokes={strokes} width={4} />
        {pen && <circle cx={pen.x} cy={pen.y} r={3} fill={pen.isDown ? '#fff' : 'none'} stroke="#fff" />}
      </svg>
      <label>
        {shapeText('left')} <progress value={isFull ? 0 : 1 - shareUsed(strokes)} />
      </label>
      <p role="status">
        {isFull
          ? shapeText('full')
          : `${shapeText('hint')} ${needsApproval ? shapeText('needsApproval') : ''}`}
      </p>
      <p className="visually-hidden" aria-live="polite">
        {pen && shapeText(pen.isDown ? 'penDown' : 'penUp', { x: pen.x, y: pen.y })}
      </p>
      <div className="drawing-buttons">
        <button className="button" type="button" onClick={() => replace(strokes.slice(0, -1))}>
          {shapeText('undo')}
        </button>
        <button className="button" type="button" onClick={() => replace([])}>
          {shapeText('clear')}
        </button>
        <button className="button" type="button" onClick={() => close()}>
          {shapeText('cancel')}
        </button>
        <button
          className="button primary"
          type="button"
          aria-disabled={isEmpty}
          onClick={() => isEmpty || close(fillingSquare(strokes))}
        >
          {shapeText('use')}
        </button>
      </div>
    </dialog>
  );
}
