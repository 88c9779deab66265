import { CanvasTexture, Mesh, MeshBasicMaterial, PlaneGeometry, SRGBColorSpace, type Vector3 } from 'three';
import { CANVAS_COLORS, canvasFont } from '../base/browser/canvas-style.ts';
import { RENDER_ORDER } from '../render/scene/material.ts';
import type { Hand } from './hand.ts';
import type { Hit, Target } from './targets.ts';
import { type Placed, type Rows, heightOfRows, layOut } from './widgets.ts';

/** Metres behind the paper in which a fingertip still touches it, so that a fast poke cannot skip it. */
const THICKNESS = 0.02;

/** Rows of buttons on a sheet of paper, pressed by pointing or with a fingertip. Its origin is the middle of its foot. */
export class Panel implements Target {
  readonly isTouchable = true;
  readonly mesh: Mesh<PlaneGeometry, MeshBasicMaterial>;
  readonly #highlight: Mesh<PlaneGeometry, MeshBasicMaterial>;
  readonly #texture: CanvasTexture<OffscreenCanvas>;
  readonly #metresPerPixel: number;
  readonly #fitsRows: boolean;
  #placed: Placed[] = [];
  #painted = '';

  /** With `fitsRows`, the paper ends under the last row shown. */
  constructor(pixelsWide: number, rows: number, metresPerPixel: number, { fitsRows = false } = {}) {
    const canvas = new OffscreenCanvas(pixelsWide, heightOfRows(rows));
    this.#metresPerPixel = metresPerPixel;
    this.#fitsRows = fitsRows;
    this.#texture = Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace, anisotropy: 4 });

    const [width, height] = [canvas.width * metresPerPixel, canvas.height * metresPerPixel];
    const sheet = new PlaneGeometry(width, height).translate(0, height / 2, 0);
    // A touch pointer measures to the bounding box.
    sheet.computeBoundingBox();
    sheet.boundingBox!.min.z = -THICKNESS;
    this.mesh = new Mesh(
      sheet,
      new MeshBasicMaterial({ map: this.#texture, transparent: true, depthWrite: false }),
    );
    this.#highlight = new Mesh(
      new PlaneGeometry(),
      new MeshBasicMaterial({ color: '#ffb400', opacity: 0.4, transparent: true, depthWrite: false }),
    );
    this.drawInFront(false);
    this.#highlight.visible = false;
    this.mesh.add(this.#highlight);
  }

  /** It is painted and uploaded again only if it would look different. */
  show(rows: Rows): void {
    const canvas = this.#texture.image;
    this.#placed = layOut(rows, canvas.width);
    const look = JSON.stringify(rows);
    if (look === this.#painted) return;
    this.#painted = look;

    const context = canvas.getContext('2d')!;
    context.clearRect(0, 0, canvas.width, canvas.height);
    const height = this.#fitsRows ? heightOfRows(rows.length) : canvas.height;
    fillRounded(context, { x: 0, y: 0, width: canvas.width, height }, CANVAS_COLORS.paper);
    for (const placed of this.#placed) paintWidget(context, placed);
    this.#texture.needsUpdate = true;
  }

  /** Call in each frame, before the pointers move. */
  rest(): void {
    this.#highlight.visible = false;
  }

  /** Draws it over all else, even what stands before it. */
  drawInFront(isInFront: boolean): void {
    this.mesh.material.depthTest = this.#highlight.material.depthTest = !isInFront;
    this.mesh.renderOrder = RENDER_ORDER.labels + (isInFront ? 3 : 1);
    this.#highlight.renderOrder = this.mesh.renderOrder + 1;
  }

  move(hand: Hand, { localPoint }: Hit): void {
    const placed = this.#widgetAt(localPoint);
    if (placed) this.#hover(placed, hand);
  }

  press(hand: Hand, { localPoint }: Hit): boolean {
    const placed = this.#widgetAt(localPoint);
    if (placed) hand.buzz(0.5, 25);
    placed?.widget.act?.();
    return true;
  }

  dispose(): void {
    this.#texture.dispose();
    for (const { geometry, material } of [this.mesh, this.#highlight]) {
      geometry.dispose();
      material.dispose();
    }
  }

  #widgetAt(local: Vector3): Placed | undefined {
    const { width: across, height: down } = this.#texture.image;
    const left = across / 2 + local.x / this.#metresPerPixel;
    const top = down - local.y / this.#metresPerPixel;
    for (let index = 0; index < this.#placed.length; index++) {
      const { widget, x, y, width, height } = this.#placed[index];
      if (widget.act && left >= x && left <= x + width && top >= y && top <= y + height)
        return this.#placed[index];
    }
    return undefined;
  }

  #hover({ widget, x, y, width, height }: Placed, hand: Hand): void {
    const { width: across, height: down } = this.#texture.image;
    this.#highlight.position
      .set(x + width / 2 - across / 2, down - y - height / 2, 1)
      .multiplyScalar(this.#metresPerPixel);
    this.#highlight.scale.set(width, height, 1).multiplyScalar(this.#metresPerPixel);
    this.#highlight.visible = true;
    if (widget.label !== hand.hovered) hand.buzz(0.15, 8);
    hand.hovered = widget.label;
  }
}

function fillRounded(
  context: OffscreenCanvasRenderingContext2D,
  { x, y, width, height }: Omit<Placed, 'widget'>,
  paint: string,
): void {
  context.fillStyle = paint;
  context.beginPath();
  context.roundRect(x, y, width, height, 10);
  context.fill();
}

function paintWidget(context: OffscreenCanvasRenderingContext2D, placed: Placed): void {
  const { widget, x, y, width, height } = placed;
  const { label, isOn, isPrimary, isLarge, isProse, dye, badge } = widget;
  const { indigo, paper, paperShade, vermilion } = CANVAS_COLORS;
  if (widget.act) fillRounded(context, placed, isPrimary ? vermilion : isOn ? indigo : paperShade);
  if (dye) fillRounded(context, { x: x + 5, y: y + 4, width: width - 10, height: 17 }, dye);
  if (badge) paintBadge(context, badge, x + width - BADGE_RADIUS + 5, y + BADGE_RADIUS - 5);

  context.fillStyle = isOn || isPrimary ? paper : indigo;
  context.font = canvasFont(isLarge ? 44 : isPrimary ? 28 : dye ? 17 : 20);
  context.textAlign = isProse ? 'left' : 'center';
  context.textBaseline = 'middle';
  const room = width - (badge ? BADGE_RADIUS + 5 : 0);
  if (!isProse) return paintLabel(context, label, x + room / 2, y + height / 2 + (dye ? 12 : 1), room - 8);
  label.split('\n').forEach((line, index) => context.fillText(line, x + 6, y + 12 + 27 * index, width - 8));
}

const BADGE_RADIUS = 15;

function paintBadge(context: OffscreenCanvasRenderingContext2D, count: number, x: number, y: number): void {
  context.fillStyle = '#ffd61f';
  context.beginPath();
  context.roundRect(x - BADGE_RADIUS, y - BADGE_RADIUS, 2 * BADGE_RADIUS, 2 * BADGE_RADIUS, BADGE_RADIUS);
  context.fill();
  context.fillStyle = CANVAS_COLORS.indigo;
  context.font = canvasFont(20);
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.fillText(String(count), x, y + 1);
}

/** A label that would be squeezed by more than this is set on two lines, if it has a space. */
const MOST_SQUEEZE = 1.15;

function paintLabel(
  context: OffscreenCanvasRenderingContext2D,
  label: string,
  x: number,
  y: number,
  width: number,
): void {
  const split =
    context.measureText(label).width > MOST_SQUEEZE * width
      ? label.lastIndexOf(' ', 0.65 * label.length)
      : -1;
  if (split < 0) return context.fillText(label, x, y, width);
  context.font = canvasFont(17);
  context.fillText(label.slice(0, split), x, y - 10, width);
  context.fillText(label.slice(split + 1), x, y + 10, width);
}
