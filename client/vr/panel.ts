import {
  CanvasTexture,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  Ray,
  SRGBColorSpace,
  Vector3,
} from 'three';
import { RENDER_ORDER } from '../scene/material.ts';
import { CANVAS_COLORS, canvasFont } from '../style/canvas-style.ts';
import type { Hand } from './hand.ts';
import { type Placed, type Rows, heightOfRows, layOut } from './widgets.ts';

/** Metres in front of a panel: a fingertip presses at the first, and must draw back to the second to press again. */
const POKE = { depth: 0.006, reset: 0.025 };

const toPanel = new Matrix4();
const ray = new Ray();
const point = new Vector3();

/** Rows of buttons on a sheet of paper, pressed by pointing or with a fingertip. Its origin is the middle of its foot. */
export class Panel {
  readonly mesh: Mesh<PlaneGeometry, MeshBasicMaterial>;
  readonly #highlight: Mesh<PlaneGeometry, MeshBasicMaterial>;
  readonly #texture: CanvasTexture<OffscreenCanvas>;
  readonly #metresPerPixel: number;
  readonly #fitsRows: boolean;
  readonly #drawnBack = new Set<Hand>();
  #placed: Placed[] = [];
  #painted = '';
  #hovered: string | undefined;

  /** With `fitsRows`, the paper ends under the last row shown. */
  constructor(pixelsWide: number, rows: number, metresPerPixel: number, { fitsRows = false } = {}) {
    const canvas = new OffscreenCanvas(pixelsWide, heightOfRows(rows));
    this.#metresPerPixel = metresPerPixel;
    this.#fitsRows = fitsRows;
    this.#texture = Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace, anisotropy: 4 });

    const [width, height] = [canvas.width * metresPerPixel, canvas.height * metresPerPixel];
    const sheet = new PlaneGeometry(width, height).translate(0, height / 2, 0);
    this.mesh = new Mesh(
      sheet,
      new MeshBasicMaterial({ map: this.#texture, transparent: true, depthWrite: false }),
    );
    this.#highlight = new Mesh(
      new PlaneGeometry(),
      new MeshBasicMaterial({ color: '#ffb400', opacity: 0.4, transparent: true, depthWrite: false }),
    );
    this.mesh.renderOrder = RENDER_ORDER.labels + 1;
    this.#highlight.renderOrder = RENDER_ORDER.labels + 2;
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

  /** Call in each frame, before any `handle`. */
  rest(): void {
    this.#highlight.visible = false;
  }

  /** True if the hand points at the panel or touches it. */
  handle(hand: Hand): boolean {
    if (!this.mesh.visible) return false;
    toPanel.copy(this.mesh.matrixWorld).invert();

    point.copy(hand.tip).applyMatrix4(toPanel);
    const isOver = this.#contains(point);
    const pokes =
      isOver && Math.abs(point.z) < POKE.reset && point.z < POKE.depth && this.#drawnBack.delete(hand);
    if (!isOver) this.#drawnBack.delete(hand);
    else if (point.z > POKE.reset) this.#drawnBack.add(hand);

    if (!isOver || Math.abs(point.z) > POKE.reset) {
      ray.copy(hand.ray).applyMatrix4(toPanel);
      const metres = -ray.origin.z / ray.direction.z;
      if (!(ray.origin.z > 0 && metres > 0) || !this.#contains(ray.at(metres, point))) return false;
      hand.reach(metres);
    }

    const placed = this.#widgetAt(point);
    if (placed) this.#hover(placed, hand);
    if (placed && (pokes || hand.pressed)) {
      hand.buzz(0.5, 25);
      placed.widget.act?.();
    }
    return true;
  }

  dispose(): void {
    this.#texture.dispose();
    for (const { geometry, material } of [this.mesh, this.#highlight]) {
      geometry.dispose();
      material.dispose();
    }
  }

  #contains({ x, y }: Vector3): boolean {
    const { width, height } = this.mesh.geometry.parameters;
    return Math.abs(x) <= width / 2 && y >= 0 && y <= height;
  }

  #widgetAt(local: Vector3): Placed | undefined {
    const { width: across, height: down } = this.#texture.image;
    const [left, top] = [across / 2 + local.x / this.#metresPerPixel, down - local.y / this.#metresPerPixel];
    return this.#placed.find(
      ({ widget, x, y, width, height }) =>
        widget.act && left >= x && left <= x + width && top >= y && top <= y + height,
    );
  }

  #hover({ widget, x, y, width, height }: Placed, hand: Hand): void {
    const { width: across, height: down } = this.#texture.image;
    this.#highlight.position
      .set(x + width / 2 - across / 2, down - y - height / 2, 1)
      .multiplyScalar(this.#metresPerPixel);
    this.#highlight.scale.set(width, height, 1).multiplyScalar(this.#metresPerPixel);
    this.#highlight.visible = true;
    if (widget.label !== this.#hovered) hand.buzz(0.15, 8);
    this.#hovered = widget.label;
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
  const { label, isOn, isPrimary, isProse, dye } = widget;
  const { indigo, paper, paperShade, vermilion } = CANVAS_COLORS;
  if (widget.act) fillRounded(context, placed, isPrimary ? vermilion : isOn ? indigo : paperShade);
  if (dye) fillRounded(context, { x: x + 5, y: y + 4, width: width - 10, height: 17 }, dye);

  context.fillStyle = isOn || isPrimary ? paper : indigo;
  context.font = canvasFont(isPrimary ? 28 : dye ? 17 : 20);
  context.textAlign = isProse ? 'left' : 'center';
  context.textBaseline = 'middle';
  if (!isProse) return paintLabel(context, label, x + width / 2, y + height / 2 + (dye ? 12 : 1), width - 8);
  label.split('\n').forEach((line, index) => context.fillText(line, x + 6, y + 12 + 27 * index, width - 8));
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
