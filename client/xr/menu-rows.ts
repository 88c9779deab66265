import { EFFECT_NAMES, goesInVolleys, takesSpin } from '../../shared/effects/catalogue.ts';
import { COLOR_NAMES, SMOKE_COLORS } from '../../shared/effects/colors.ts';
import { SIZES } from '../../shared/effects/recipe.ts';
import { SHAPE_NAMES, isOwnShape } from '../../shared/effects/shapes.ts';
import { clamp } from '../../shared/math/scalar.ts';
import { STALL_NAMES, type StallName } from '../../shared/site/stalls.ts';
import { CORKSCREW } from '../../shared/sky/order.ts';
import { nameOfEffect, nameOfShell } from '../base/text/describe.ts';
import { switchLanguage, t } from '../base/text/language.ts';
import {
  type Choice,
  isSameChoice,
  withColorToggled,
  withEffect,
  withShape,
  withSpin,
} from '../guest/choice.ts';
import type { Preferences, ViewerState } from '../guest/viewer-store.ts';
import type { PlaybackControls } from '../network/feed/feed.ts';
import { VIEWPOINT_NAMES, type ViewpointName } from '../render/scene/viewpoints.ts';
import type { Rows, Widget } from './widgets.ts';

export type MenuTab = 'fireworks' | 'place' | 'together' | 'chat';

export interface MenuState extends Pick<ViewerState, keyof Preferences | 'view'> {
  readonly tab: MenuTab;
  readonly choice: Choice;
  /** In a replay. */
  readonly playback?: PlaybackControls;
  /** At a live event. */
  readonly together?: { rows(usesGaze: boolean): Rows };
  /** While the host has it on. */
  readonly chat?: { rows(): Rows };
  /** Lines of it. */
  readonly unread?: number;
  /** The button that fires with friends, if there are any. */
  readonly salvo?: Widget;
  /** Starts a ride, while one is on offer. */
  readonly rideButton?: Widget;
  readonly isSeated: boolean;
  readonly usesGaze: boolean;
  readonly firesStreamers: boolean;
}

export interface MenuActions {
  /** With no tab, the menu closes. */
  open(tab?: MenuTab): void;
  choose(choice: Choice): void;
  fire(): void;
  goTo(viewpoint: ViewpointName | StallName): void;
  /** By one step: 1 to the left, −1 to the right. */
  turn(side: number): void;
  toggleSeated(): void;
  prefer(changes: Partial<Preferences>): void;
  leave(): void;
}

/** With each one's share of the row. */
const TABS = [
  ['fireworks', 1.5],
  ['place', 2.4],
  ['together', 1.15],
  ['chat', 1.1],
] as const;

const EFFECTS_IN_ROW = 4;
const COLORS_IN_ROW = 6;
const VOLUME_STEP = 0.1;

/** Tabs, effects, colours, size, spin and the trigger. */
export const MENU_ROWS =
  1 + Math.ceil(EFFECT_NAMES.length / EFFECTS_IN_ROW) + COLOR_NAMES.length / COLORS_IN_ROW + 3;

export function menuRows(state: MenuState, actions: MenuActions): Rows {
  const pages = {
    fireworks: { rows: () => fireworkRows(state, actions) },
    place: { rows: () => placeRows(state, actions) },
    together: state.together,
    chat: state.chat,
  };
  const shown = pages[state.tab] ? state.tab : 'fireworks';
  const tabs = TABS.filter(([tab]) => pages[tab]).map(([tab, span]): Widget => {
    const badge = tab === 'chat' ? state.unread : undefined;
    return { label: t(`vr.${tab}`), span, badge, isOn: tab === shown, act: () => actions.open(tab) };
  });
  return [
    [...tabs, { label: t('vr.close'), act: () => actions.open() }],
    ...pages[shown]!.rows(state.usesGaze),
  ];
}

function inRows(widgets: Widget[], length: number): Widget[][] {
  return Array.from({ length: Math.ceil(widgets.length / length) }, (_, row) =>
    widgets.slice(row * length, (row + 1) * length),
  );
}

function fireworkRows(
  { choice, firesStreamers, salvo, rideButton }: MenuState,
  { choose, fire }: MenuActions,
): Rows {
  const effects = EFFECT_NAMES.map((effect): Widget => {
    return {
      label: nameOfEffect(effect),
      isOn: effect === choice.effect,
      act: () => choose(withEffect(choice, effect)),
    };
  });
  const colors = COLOR_NAMES.map((color): Widget => {
    const act = () => choose(withColorToggled(choice, color));
    return { label: t(`color.${color}`), dye: SMOKE_COLORS[color], isOn: choice.colors.includes(color), act };
  });
  const sizes = SIZES.map((size): Widget => {
    return { label: String(size), isOn: size === choice.size, act: () => choose({ ...choice, size }) };
  });
  const spins = (['left', 'even', 'right'] as const).map((name, index): Widget => {
    const label = t(name === 'even' ? 'vr.straight' : `launcher.${name}`);
    return {
      label,
      span: 4 / 3,
      isOn: Math.sign(choice.spin) === index - 1,
      act: () => choose(withSpin(choice, (index - 1) * CORKSCREW)),
    };
  });
  // A character or a drawing that was chosen on a flat screen is offered too.
  const own = isOwnShape(choice) ? [choice] : [];
  const shapes = [...SHAPE_NAMES.map((shape) => ({ shape })), ...own].map((shaped): Widget => {
    const offered = withShape(choice, shaped);
    return { label: nameOfShell(offered), isOn: isSameChoice(offered, choice), act: () => choose(offered) };
  });

  return [
    ...inRows(effects, EFFECTS_IN_ROW),
    ...inRows(colors, COLORS_IN_ROW),
    goesInVolleys(choice.effect) ? [] : [{ label: t('firing.size') }, ...sizes],
    takesSpin(choice.effect)
      ? [{ label: t('firing.spin') }, ...spins]
      : choice.effect === 'shape'
        ? shapes
        : [],
    [
      {
        label: t(firesStreamers ? 'firing.fireStreamer' : 'firing.fire'),
        isPrimary: !salvo?.isPrimary,
        act: fire,
      },
      ...(salvo ? [salvo] : []),
      ...(rideButton ? [{ ...rideButton, span: 0.45 }] : []),
    ],
  ];
}

function placeRows(
  { view, playback, isSeated, usesGaze, volume, megaphoneVolume, muted, lessMotion, fewerFlashes }: MenuState,
  actions: MenuActions,
): Rows {
  const { prefer } = actions;
  const volumeRow = (label: string, name: 'volume' | 'megaphoneVolume', value: number): Widget[] => {
    const change = (step: number) => prefer({ [name]: clamp(value + step, 0, 1), muted: false });
    return [
      { label: `${label} ${Math.round(100 * value)}%`, span: 2 },
      { label: t('vr.quieter'), act: () => change(-VOLUME_STEP) },
      { label: t('vr.louder'), act: () => change(VOLUME_STEP) },
    ];
  };

  return [
    VIEWPOINT_NAMES.map((name) => ({
      label: t(`viewer.${name}`),
      isOn: view === name,
      act: () => actions.goTo(name),
    })),
    [
      { label: t('vr.turnLeft'), act: () => actions.turn(1) },
      { label: t('vr.seated'), isOn: isSeated, act: actions.toggleSeated },
      { label: t('vr.turnRight'), act: () => actions.turn(-1) },
    ],
    [{ label: t(usesGaze ? 'vr.gazeMoveHint' : 'vr.moveHint') }],
    volumeRow(t('viewer.volume'), 'volume', volume),
    volumeRow(t('megaphone.volume'), 'megaphoneVolume', megaphoneVolume),
    [
      { label: t('viewer.mute'), isOn: muted, act: () => prefer({ muted: !muted }) },
      { label: t('viewer.lessMotion'), isOn: lessMotion, act: () => prefer({ lessMotion: !lessMotion }) },
      {
        label: t('viewer.fewerFlashes'),
        isOn: fewerFlashes,
        act: () => prefer({ fewerFlashes: !fewerFlashes }),
      },
    ],
    playback && Number.isFinite(playback.seconds)
      ? replayRow(playback)
      : STALL_NAMES.map((name) => ({ label: t(`stalls.${name}`), act: () => actions.goTo(name) })),
    [
      { label: t('language.other'), act: switchLanguage },
      { label: t('vr.exit'), act: actions.leave },
    ],
  ];
}

function replayRow(playback: PlaybackControls): Widget[] {
  const wind = (seconds: number): Widget => ({
    label: `${seconds > 0 ? '+' : '−'}${Math.abs(seconds)} s`,
    act: () => playback.seek(playback.position + seconds),
  });
  const { isRunning, chapters, chapter } = playback;
  const turn = (label: string, step: number): Widget[] => {
    const other = chapters[chapters.indexOf(chapter!) + step] ?? chapter;
    return chapters.length > 1 ? [{ label, span: 0.7, act: () => playback.seek(other.position) }] : [];
  };
  return [
    ...turn('|◀', -1),
    wind(-60),
    wind(-10),
    { label: t(isRunning ? 'event.pause' : 'event.play'), span: 1.5, act: () => playback.play(!isRunning) },
    wind(10),
    wind(60),
    ...turn('▶|', 1),
  ];
}
