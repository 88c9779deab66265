import type { XRStore } from '@react-three/xr';
import { Group, Vector3, type WebGLRenderer, type WebXRManager } from 'three';
import { isStall } from '../../shared/site/stalls.ts';
import { t } from '../base/text/language.ts';
import type { Fan } from '../guest/fan.ts';
import type { LocalAvatar } from '../guest/local-avatar.ts';
import { newsOf } from '../guest/news.ts';
import type { Ride } from '../guest/ride.ts';
import { type ViewerStore, prefer } from '../guest/viewer-store.ts';
import type { Feed } from '../network/feed/feed.ts';
import type { LiveSky } from '../network/live-sky.ts';
import { disposeMeshes } from '../render/scene/material.ts';
import { VIEWPOINT_NAMES, type ViewpointName, viewpointFor } from '../render/scene/viewpoints.ts';
import type { Stalls } from '../stalls/stalls.ts';
import { ChatRows } from './chat-rows.ts';
import { ContestPanel } from './contest-panel.ts';
import { Dots } from './dots.ts';
import { Gestures } from './gestures.ts';
import { type HandContext, HandControls } from './hand-controls.ts';
import { Hands } from './hands.ts';
import { type MenuActions, type MenuTab, menuRows } from './menu-rows.ts';
import { Notice } from './notice.ts';
import { PartyMove } from './party-move.ts';
import { Rig } from './rig.ts';
import { SalvoPanel } from './salvo-panel.ts';
import { StallStand } from './stall-stand.ts';
import { Targets } from './targets.ts';
import { Teleport } from './teleport.ts';
import { TogetherRows } from './together-rows.ts';
import { UnreadChat } from './unread-chat.ts';
import { VrFan } from './vr-fan.ts';
import { VrFiring } from './vr-firing.ts';
import { VrRide } from './vr-ride.ts';
import { WristMenu } from './wrist-menu.ts';

/** Radians. */
const SNAP_TURN = Math.PI / 6;

/** Milliseconds between refreshes of the panels when nothing has been pressed: the countdown's pace. */
const REFRESH_INTERVAL = 500;

const head = new Vector3();

/** Wires a headset's hands to the menu, the mortar, the stalls, the ride, the fan and moving about. */
export class VrControls {
  readonly root = new Group();

  readonly #xr: WebXRManager;
  readonly #store: ViewerStore;
  readonly #feed: Feed;
  readonly #notice = new Notice();
  readonly #firing: VrFiring;
  readonly #stand: StallStand;
  readonly #gestures: Gestures | undefined;
  readonly #together: TogetherRows | undefined;
  readonly #chat: ChatRows | undefined;
  readonly #contest: ContestPanel | undefined;
  readonly #salvo: SalvoPanel | undefined;
  readonly #unread: UnreadChat | undefined;
  readonly #partyMove: PartyMove | undefined;
  readonly #rig: Rig;
  readonly #ride: VrRide;
  readonly #fan: VrFan;
  readonly #hands: Hands;
  readonly #controls: readonly HandControls[];
  readonly #teleport: Teleport;
  readonly #dots = new Dots();
  readonly #targets = new Targets(() => (this.#refreshAt = 0));
  readonly #menu = new WristMenu(this.#targets, (tab) => this.#actions.open(tab));
  #viewpoint: ViewpointName = 'bank';
  #tab: MenuTab | undefined;
  #refreshAt = 0;

  readonly #actions: MenuActions = {
    open: (tab) => (this.#tab = tab),
    choose: (choice) => this.#firing.choose(choice),
    fire: () => this.#firing.fire(),
    goTo: (viewpoint) => {
      this.#rig.goTo(viewpointFor(viewpoint, this.#store.getState().seat));
      this.#arrive(isStall(viewpoint) ? 'bank' : viewpoint);
      if (isStall(viewpoint)) this.#tab = undefined;
    },
    turn: (side) => this.#rig.turn(side * SNAP_TURN),
    toggleSeated: () => this.#rig.toggleSeated(),
    prefer: (changes) => prefer(this.#store, changes),
    // A session may end at once, and take away the pointer that is still pressing.
    leave: () => queueMicrotask(() => void this.#xr.getSession()?.end()),
  };

  constructor(
    { xr }: WebGLRenderer,
    store: ViewerStore,
    feed: Feed,
    stalls: Stalls,
    localAvatar: LocalAvatar | undefined,
    xrStore: XRStore,
    ride: Ride,
    fan: Fan,
  ) {
    this.#firing = new VrFiring(feed, this.#targets, () => (this.#refreshAt = 0));
    this.#stand = new StallStand(stalls, this.#targets);
    this.#gestures = localAvatar && new Gestures(localAvatar);
    this.#together = localAvatar && new TogetherRows(localAvatar);
    this.#chat = localAvatar && new ChatRows(localAvatar.avatars.connection);
    this.#contest = feed.connection && new ContestPanel(feed.connection, this.#targets);
    this.#salvo =
      feed.connection && new SalvoPanel(feed.connection, this.#firing, this.#targets, () => this.#buzz(0.6));
    this.#unread = localAvatar && new UnreadChat(localAvatar.avatars, () => this.#buzz(0.2));
    this.#partyMove = localAvatar && new PartyMove(localAvatar.avatars);
    this.#feed = feed;
    this.#xr = xr;
    this.#store = store;
    this.#rig = new Rig(xr.getCamera());
    this.#ride = new VrRide(store, ride, this.#rig, xr.getCamera(), this.#targets);
    this.#fan = new VrFan(fan);
    this.#hands = new Hands(xr);
    this.#rig.root.add(...this.#hands.all.flatMap((hand) => hand.spaces));

    const getCamera = () => xr.getCamera();
    this.#teleport = new Teleport(getCamera, (feet) => {
      this.#rig.standAt(feet);
      this.#arrive('bank');
    });
    const context: HandContext = {
      xrStore,
      getCamera,
      hands: this.#hands,
      dots: this.#dots,
      targets: this.#targets,
      teleport: this.#teleport,
      gestures: this.#gestures,
      ride: this.#ride,
      fan: this.#fan,
      turn: this.#actions.turn,
      toggleMenu: () => {
        this.#tab = this.#tab ? undefined : 'fireworks';
        this.#refreshAt = 0;
      },
    };
    this.#controls = this.#hands.all.map((hand) => new HandControls(hand, context));

    this.root.add(
      this.#rig.root,
      this.#dots.mesh,
      this.#teleport.ring,
      this.#menu.root,
      this.#firing.mortar.root,
      this.#notice.mesh,
      this.#stand.root,
      this.#ride.root,
    );
    if (this.#contest) this.root.add(this.#contest.mesh);
    if (this.#salvo) this.root.add(this.#salvo.mesh);
    this.#onSession();
    xr.addEventListener('sessionstart', this.#onSession);
    xr.addEventListener('sessionend', this.#onSession);
  }

  /** Call in each frame of a session, before the scene is drawn. */
  update(sky: LiveSky, time: number): void {
    const now = performance.now();
    const camera = this.#xr.getCamera();
    if (this.#ride.carry()) this.#changeRide();
    this.#rig.root.updateMatrixWorld();
    this.#xr.updateCamera(camera);
    head.setFromMatrixPosition(camera.matrixWorld);
    this.#dots.clear();
    this.#teleport.ring.visible = false;
    this.#hands.read();

    this.#firing.mortar.standAt(
      this.#viewpoint === 'balloon' || this.#ride.isOn || this.#feed.playback ? undefined : this.#viewpoint,
      this.#store.getState().seat,
      now,
    );
    this.#stand.place();
    // The menu's place depends on whether it is open.
    if (now >= this.#refreshAt) this.#refresh(now);
    this.#placeMenu();
    this.#notice.place(head, this.#rig.root.rotation.y);
    this.#contest?.place(head, this.#rig.root.rotation.y);
    this.#salvo?.place(head, this.#rig.root.rotation.y);

    this.#ride.place(head);
    const hasFan = this.#store.getState().fan === 'ready' && !this.#tab;
    this.#fan.update(hasFan ? this.#hands : undefined, camera, this.#rig.root, now);

    const { left, right } = this.#hands;
    if (left) this.#stand.touch(left, now);
    if (right) this.#stand.touch(right, now);
    for (let index = 0; index < this.#controls.length; index++) this.#controls[index].update(now);
    this.#gestures?.update(this.#hands, head, this.#tab === undefined, now);
    this.#firing.drawPath(this.#dots, sky, time);
    this.#rig.root.updateMatrixWorld();
  }

  dispose(): void {
    this.#xr.removeEventListener('sessionstart', this.#onSession);
    this.#xr.removeEventListener('sessionend', this.#onSession);
    for (const controls of this.#controls) controls.dispose();
    this.#menu.dispose();
    this.#firing.dispose();
    this.#notice.dispose();
    this.#contest?.dispose();
    this.#salvo?.dispose();
    this.#stand.dispose();
    this.#ride.dispose();
    disposeMeshes(this.root.removeFromParent());
  }

  /** A guest enters where they stood on the flat screen, with the menu open so that they find it. */
  readonly #onSession = (): void => {
    const inVR = this.#xr.isPresenting;
    this.root.visible = inVR;
    this.#ride.forget();
    this.#store.setState({ inVR });
    if (!inVR) return;

    const { view, seat } = this.#store.getState();
    this.#arrive(VIEWPOINT_NAMES.find((name) => name === view) ?? 'bank');
    this.#rig.centerOn(viewpointFor(isStall(view) ? view : this.#viewpoint, seat));
    this.#tab = isStall(view) ? undefined : 'fireworks';
    this.#refreshAt = 0;
    this.#menu.recenter();
    this.#unread?.reset();
    this.#partyMove?.reset();
  };

  /** A ride begins and ends with the menu closed, and with nothing held or aimed. */
  #changeRide(): void {
    this.#tab = undefined;
    this.#refreshAt = 0;
    for (const controls of this.#controls) controls.cancel();
  }

  #placeMenu(): void {
    const { all, left, right, usesGaze } = this.#hands;
    const wearer = right && !usesGaze ? left : undefined;
    for (let index = 0; index < all.length; index++)
      all[index].worn = all[index] === wearer ? this.#menu.root : undefined;

    this.#menu.root.visible = !this.#ride.isOn && (usesGaze || Boolean(left ?? right ?? this.#tab));
    if (usesGaze) this.#menu.placeForGaze(this.#xr.getCamera(), this.#rig.root);
    else this.#menu.placeForHands(wearer?.wrist, head, this.#rig.root.rotation.y);
  }

  #buzz(strength: number): void {
    for (const hand of this.#hands.all) hand.buzz(strength, 60);
  }

  #arrive(viewpoint: ViewpointName): void {
    this.#viewpoint = viewpoint;
    this.#store.setState({ view: viewpoint });
  }

  #refresh(now: number): void {
    this.#refreshAt = now + REFRESH_INTERVAL;
    if (!this.#ride.isOn && this.#partyMove?.hasArrived()) this.#actions.goTo('bank');
    const viewer = this.#store.getState();
    const { choice, firesStreamers } = this.#firing;
    const status =
      viewer.connection === 'connected' ? this.#firing.describe() : t(`connection.${viewer.connection}`);

    const { connection, playback } = this.#feed;
    this.#notice.show(connection && newsOf(connection.info, connection.now()));
    // On a ride every press ends it, so nothing there may ask for one.
    if (this.#ride.isOn && this.#contest) this.#contest.mesh.visible = false;
    else this.#contest?.show();
    this.#salvo?.show(this.#tab !== undefined || this.#ride.isOn, this.#rig.headYaw);
    this.#unread?.update(now, this.#tab === 'chat');

    const tab = this.#tab;
    const { usesGaze } = this.#hands;
    const state = tab && {
      ...viewer,
      tab,
      playback,
      together: this.#together,
      chat: this.#chat?.isOn ? this.#chat : undefined,
      unread: this.#unread?.count,
      salvo: this.#salvo?.menuButton,
      choice,
      rideButton: this.#ride.offer,
      isSeated: this.#rig.isSeated,
      usesGaze,
      firesStreamers,
    };
    this.#menu.show(state && menuRows(state, this.#actions), this.#salvo?.call ?? status, this.#unread);
    this.#firing.mortar.show(status, usesGaze);
    this.#stand.show();
    const isCovered = Boolean(tab ?? (this.#contest?.mesh.visible || this.#salvo?.mesh.visible));
    this.#ride.show(this.#hands, isCovered, now);
  }
}
