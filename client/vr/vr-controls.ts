import { Group, Vector3, type WebGLRenderer, type WebXRManager } from 'three';
import type { Order } from '../../shared/effects/order.ts';
import { isStall } from '../../shared/site/stalls.ts';
import { profile } from '../company/profile.ts';
import { newsOf } from '../event/news.ts';
import type { Feed } from '../feed/feed.ts';
import { type Choice, readChoice } from '../firing/choice.ts';
import { FiringDesk } from '../firing/firing-desk.ts';
import type { LiveSky } from '../network/live-sky.ts';
import { disposeMeshes } from '../scene/material.ts';
import { VIEWPOINT_NAMES, type ViewpointName, viewpointFor } from '../scene/viewpoints.ts';
import type { Stalls } from '../stalls/stalls.ts';
import { readStored, store as keep } from '../storage/stored.ts';
import { describeWait } from '../text/describe.ts';
import { t } from '../text/language.ts';
import type { Companion } from '../viewer/companion.ts';
import { type ViewerStore, prefer } from '../viewer/viewer-store.ts';
import { ChatRows } from './chat-rows.ts';
import { Dots } from './dots.ts';
import { Gestures } from './gestures.ts';
import { Hand } from './hand.ts';
import { Locomotion, type Moves } from './locomotion.ts';
import { type MenuActions, type MenuTab, menuRows } from './menu-rows.ts';
import { Mortar } from './mortar.ts';
import { Notice } from './notice.ts';
import { Rig } from './rig.ts';
import { StallStand } from './stall-stand.ts';
import { Teleport } from './teleport.ts';
import { TogetherRows } from './together-rows.ts';
import { WristMenu } from './wrist-menu.ts';

/** Radians. */
const SNAP_TURN = Math.PI / 6;

/** Milliseconds between refreshes of the panels when nothing has been pressed: the countdown's pace. */
const REFRESH_INTERVAL = 500;

const head = new Vector3();

/** All that a guest can do in a headset. */
export class VrControls {
  readonly root = new Group();

  readonly #xr: WebXRManager;
  readonly #store: ViewerStore;
  readonly #feed: Feed;
  readonly #notice = new Notice();
  readonly #desk: FiringDesk;
  readonly #stand: StallStand;
  readonly #gestures: Gestures | undefined;
  readonly #together: TogetherRows | undefined;
  readonly #chat: ChatRows | undefined;
  readonly #unfollow: (() => void) | undefined;
  readonly #rig: Rig;
  readonly #hands: readonly { readonly hand: Hand; readonly locomotion: Locomotion }[];
  readonly #dots = new Dots();
  readonly #teleport = new Teleport();
  readonly #menu = new WristMenu(() => this.#actions.open('fireworks'));
  readonly #mortar = new Mortar((hand) => this.#fireMortar(hand));
  #place: ViewpointName = 'bank';
  #choice: Choice = readChoice(readStored('choice'));
  #tab: MenuTab | undefined;
  #refreshAt = 0;

  readonly #actions: MenuActions & Moves = {
    open: (tab) => (this.#tab = tab),
    choose: (choice) => keep('choice', (this.#choice = choice)),
    fire: () => this.#desk.fire(this.#order()),
    goTo: (viewpoint) => {
      this.#rig.goTo(viewpointFor(viewpoint, this.#store.getState().place));
      this.#arrive(isStall(viewpoint) ? 'bank' : viewpoint);
      if (isStall(viewpoint)) this.#tab = undefined;
    },
    teleport: (feet) => {
      this.#rig.standAt(feet);
      this.#arrive('bank');
    },
    turn: (side) => this.#rig.turn(side * SNAP_TURN),
    toggleSeated: () => this.#rig.toggleSeated(),
    prefer: (changes) => prefer(this.#store, changes),
    leave: () => void this.#xr.getSession()?.end(),
  };

  constructor({ xr }: WebGLRenderer, store: ViewerStore, feed: Feed, stalls: Stalls, companion?: Companion) {
    this.#stand = new StallStand(stalls);
    this.#gestures = companion && new Gestures(companion);
    this.#together = companion && new TogetherRows(companion);
    this.#chat = companion && new ChatRows(companion.company.connection);
    this.#feed = feed;
    this.#xr = xr;
    this.#store = store;
    this.#desk = new FiringDesk(feed, () => (this.#refreshAt = 0));
    this.#unfollow = feed.connection && this.#desk.follow(feed.connection);
    this.#rig = new Rig(xr.getCamera());
    this.#hands = [0, 1].map((index) => {
      const hand = new Hand(xr, index);
      this.#rig.root.add(...hand.spaces);
      return { hand, locomotion: new Locomotion(hand, this.#actions) };
    });

    this.root.add(
      this.#rig.root,
      this.#dots.mesh,
      this.#teleport.ring,
      this.#menu.root,
      this.#mortar.root,
      this.#notice.mesh,
      this.#stand.root,
    );
    this.#onSession();
    xr.addEventListener('sessionstart', this.#onSession);
    xr.addEventListener('sessionend', this.#onSession);
  }

  /** Call in each frame of a session, before the scene is drawn. */
  update(sky: LiveSky, time: number): void {
    const now = performance.now();
    const camera = this.#xr.getCamera();
    this.#xr.updateCamera(camera);
    this.#rig.root.updateMatrixWorld();
    this.#dots.clear();
    this.#teleport.ring.visible = false;

    const tracked = this.#hands.filter(({ hand }) => hand.isTracked).map(({ hand }) => hand);
    for (const hand of tracked) hand.read(this.#dots);
    const wearer =
      tracked.length === 2 ? tracked.find(({ source }) => source?.handedness === 'left') : undefined;
    this.#menu.root.visible = tracked.length > 0 || this.#tab !== undefined;
    this.#menu.place(
      wearer?.wrist,
      head.setFromMatrixPosition(camera.matrixWorld),
      this.#rig.root.rotation.y,
    );
    this.#mortar.standAt(
      this.#place === 'balloon' || this.#feed.playback ? undefined : this.#place,
      this.#store.getState().place,
    );
    this.#stand.place();
    this.#notice.place(head, this.#rig.root.rotation.y);

    this.#gestures?.read(tracked, head, this.#tab === undefined);
    for (const { hand, locomotion } of this.#hands) {
      if (hand.isTracked) this.#answer(hand, locomotion, hand === wearer, now);
      else {
        locomotion.cancel();
        this.#stand.letGo(hand);
      }
      hand.endFrame();
    }
    this.#mortar.drawPath(this.#dots, this.#choice, sky, time);
    this.#rig.root.updateMatrixWorld();
    if (now >= this.#refreshAt) this.#refresh(now);
  }

  dispose(): void {
    this.#xr.removeEventListener('sessionstart', this.#onSession);
    this.#xr.removeEventListener('sessionend', this.#onSession);
    this.#unfollow?.();
    this.#menu.dispose();
    this.#mortar.dispose();
    this.#notice.dispose();
    this.#stand.dispose();
    disposeMeshes(this.root.removeFromParent());
  }

  /** A guest enters where they stood on the flat screen, with the menu open so that they find it. */
  readonly #onSession = (): void => {
    const inVR = this.#xr.isPresenting;
    this.root.visible = inVR;
    this.#store.setState({ inVR });
    if (!inVR) return;

    const { view, place } = this.#store.getState();
    this.#arrive(VIEWPOINT_NAMES.find((name) => name === view) ?? 'bank');
    this.#rig.centerOn(viewpointFor(isStall(view) ? view : this.#place, place));
    this.#tab = isStall(view) ? undefined : 'fireworks';
  };

  #answer(hand: Hand, locomotion: Locomotion, wearsMenu: boolean, now: number): void {
    if (hand.thumbPressed) this.#tab = this.#tab ? undefined : 'fireworks';
    const mayPoint = !locomotion.isAiming;
    const isOnMenu = mayPoint && !wearsMenu && !this.#mortar.isHeldBy(hand) && this.#menu.handle(hand);
    const isOnMortar = mayPoint && !isOnMenu && this.#mortar.handle(hand);
    const isOnStall = this.#stand.handle(hand, mayPoint && !isOnMenu && !isOnMortar, now);
    const isFree = !isOnMenu && !isOnMortar && !isOnStall;
    const isPointing = this.#gestures?.point(hand, mayPoint && isFree);
    locomotion.update(this.#teleport, this.#dots, isFree && !isPointing, now);
    if (isOnMenu || hand.thumbPressed || (isOnStall && hand.pressed)) this.#refreshAt = 0;
  }

  #arrive(place: ViewpointName): void {
    this.#place = place;
    this.#store.setState({ view: place });
  }

  #order(): Order {
    return { ...this.#choice, name: profile.getState().name };
  }

  #fireMortar(hand: Hand): void {
    if (this.#desk.canFire) hand.buzz(1, 90);
    this.#desk.fire({ ...this.#order(), aim: this.#mortar.aim, mortar: this.#mortar.site });
  }

  #refresh(now: number): void {
    this.#refreshAt = now + REFRESH_INTERVAL;
    const viewer = this.#store.getState();
    const { wait, firesStreamers } = this.#desk;
    const countdown = wait === undefined ? '' : ` ${describeWait(wait)}`;
    const status =
      viewer.connection === 'connected'
        ? this.#desk.describe() + countdown
        : t(`connection.${viewer.connection}`);

    const { connection, playback } = this.#feed;
    const news = connection && newsOf(connection.info, connection.now());
    this.#notice.show(news?.text ?? '', news?.countdown ?? '');

    const tab = this.#tab;
    const state = tab && {
      ...viewer,
      tab,
      playback,
      together: this.#together,
      chat: this.#chat?.isOn ? this.#chat : undefined,
      choice: this.#choice,
      isSeated: this.#rig.isSeated,
      firesStreamers,
    };
    this.#menu.show(state && menuRows(state, this.#actions), status);
    this.#mortar.show(status);
    this.#stand.show();
  }
}
