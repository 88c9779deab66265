import { type ReactElement, useEffect, useRef } from 'react';
import type { Order } from '../../shared/sky/order.ts';
import { THUMBNAIL_SIZE, paintThumbnail } from '../render/sketch/thumbnail.ts';

/** It is painted again whenever `order` is a new object. */
export function Thumbnail({ order }: { order: Order }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => paintThumbnail(canvas.current!, order), [order]);
  return <canvas ref={canvas} className="thumbnail" width={THUMBNAIL_SIZE} height={THUMBNAIL_SIZE} />;
}
