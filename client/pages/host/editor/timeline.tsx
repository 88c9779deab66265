import { type MouseEvent, type PointerEvent, type ReactElement, useLayoutEffect, useRef } from 'react';
import { useStore } from 'zustand';
import type { Passage } from '../../../../shared/show/crowding.ts';
import { th } from '../common/text.ts';
import type { EditorSession } from './editor-session.ts';
import { type Gesture, beginGesture, doubleClick } from './gestures.ts';
import { GUTTER, LEAD, Layout, type Point } from './layout.ts';
import { type Picture, paintTimeline } from './paint-timeline.ts';

interface TimelineProps extends Pick<Picture, 'waveform'> {
  readonly editor: EditorSession;
  readonly passages: readonly Passage[];
  /** Of the show and its music. */
  readonly seconds: number;
  readonly pixelsPerSecond: number;
  readonly snaps: boolean;
}

/** Seconds of empty timeline after the show and the music. */
const ROOM_AFTER = 60;

/** The browser scrolls an empty box of the whole size, and a canvas that stays in view shows its part. */
export function Timeline({
  editor,
  passages,
  waveform,
  seconds,
  pixelsPerSecond,
  snaps,
}: TimelineProps): ReactElement {
  const { show, selection } = useStore(editor.draft.store);
  const selectedSpan = editor.draft.passage;
  const scroller = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const drag = useRef<{ gesture: Gesture; marks: ReturnType<Gesture['move']> }>(undefined);

  const layoutNow = () =>
    new Layout(show, pixelsPerSecond, scroller.current!.scrollLeft, scroller.current!.clientHeight);

  function paint(): void {
    const { clientWidth, clientHeight } = scroller.current!;
    Object.assign(canvas.current!.style, { width: `${clientWidth}px`, height: `${clientHeight}px` });
    paintTimeline(canvas.current!, {
      layout: layoutNow(),
      selection,
      selectedSpan,
      passages,
      waveform,
      playhead: editor.playhead.time,
      ...drag.current?.marks,
    });
  }

  function keepInView(time: number): void {
    const x = layoutNow().xOf(time);
    const { clientWidth } = scroller.current!;
    if (x < GUTTER || x > clientWidth - LEAD)
      scroller.current!.scrollLeft += x - GUTTER - (clientWidth - GUTTER) / 4;
  }

  useLayoutEffect(paint);
  useLayoutEffect(() => {
    const resizes = new ResizeObserver(paint);
    resizes.observe(scroller.current!);
    const unsubscribe = editor.playhead.store.subscribe(({ time }, before) => {
      if (time === before.time) return;
      if (!drag.current) keepInView(time);
      paint();
    });
    return () => {
      resizes.disconnect();
      unsubscribe();
    };
  });

  function pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = canvas.current!.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function press(event: PointerEvent): void {
    if (event.button !== 0 || pointOf(event).x < GUTTER) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    drag.current = {
      gesture: beginGesture(
        editor,
        pointOf(event),
        layoutNow(),
        event.shiftKey || event.ctrlKey || event.metaKey,
        snaps,
      ),
      marks: {},
    };
  }

  function move(event: PointerEvent): void {
    if (!drag.current) return;
    drag.current.marks = drag.current.gesture.move(pointOf(event), layoutNow());
    paint();
  }

  function release(event: PointerEvent): void {
    const gesture = drag.current?.gesture;
    drag.current = undefined;
    if (event.type === 'pointerup') gesture?.end(pointOf(event), layoutNow(), event.altKey);
    paint();
  }

  const extent = Math.max(seconds, show.markers.at(-1) ?? 0) + ROOM_AFTER;
  return (
    <div
      ref={scroller}
      className="timeline"
      role="application"
      tabIndex={0}
      aria-label={th('editor.timeline')}
      aria-describedby="timeline-keys"
      onScroll={paint}
    >
      <div style={{ width: GUTTER + LEAD + extent * pixelsPerSecond }}>
        <canvas
          ref={canvas}
          onPointerDown={press}
          onPointerMove={move}
          onPointerUp={release}
          onPointerCancel={release}
          onDoubleClick={(event) => doubleClick(editor, pointOf(event), layoutNow(), snaps)}
        />
      </div>
    </div>
  );
}
