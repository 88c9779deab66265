import { EFFECTS } from '../../../effects/catalogue.ts';
import type { Shaped } from '../../../effects/shapes.ts';
import { clamp } from '../../../math/scalar.ts';
import { type Aim, MAX_AIM } from '../../../sky/log.ts';
import { degreesOf, fanAngle, leanOf } from '../../patterns.ts';
import { type Cue, type Position, SHOW_LIMITS, cueOf } from '../../show.ts';
import type { Report } from '../report/report.ts';
import { SHEET_NOTICES } from '../report/row-notices.ts';
import { SHELL_NOTICES } from '../report/shell-notices.ts';
import { type Shell, type ShellContext, chooseShells, meaningOf } from './choose-shells.ts';
import type { Description } from './description.ts';
import { STARMINE_EFFECTS, type Shot, USUAL_GAP, cakeShots, starmineShots } from './runs.ts';

/** Degrees between shells that go up together from one place, and across all of them at most. */
const VOLLEY_FAN = { step: 10, most: 60 };

/** More shells than this from one place go up in turn, unless the row says otherwise. */
const LARGEST_VOLLEY = 12;

/** Seconds. A name with such a length and no count is a cake. Less is how long its stars burn. */
const CAKE_SECONDS = { least: 8, most: 300 };

/** All that one row of any format says. */
export interface Device extends ShellContext {
  readonly description: Description;
  /** Seconds of the show at which it is lit, or in a cue sheet at which it first bursts. */
  readonly time: number;
  /** Seconds from `time` to a shell's burst. */
  lift?(shell: Shell): number;
  /** From a column of their own. */
  readonly seconds?: number;
  /** Its seconds run from `time`, and not from its first burst. */
  readonly includesLift?: boolean;
  readonly positions: readonly Position[];
  /** Degrees to the right, one for each of several devices that share the row. */
  readonly angles?: readonly number[];
  readonly spin?: number;
  readonly aim?: Aim;
  readonly shaped?: Shaped;
}

/** Adds a row's cues to the report. */
export function fireDevice(device: Device, report: Report): void {
  const { description, cell, time } = device;
  const { parts, shots } = description;
  if (device.count === 0 || shots === 0 || parts.every(({ count }) => count === 0))
    return report.warn(SHEET_NOTICES.noShells, cell.row);
  const shells = shellsOf(device, report).filter(({ count }) => count > 0);
  if (parts.some((part) => meaningOf(part, report) === 'marker'))
    report.addMarker(cell.row, clamp(time, 0, SHOW_LIMITS.seconds));
  if (shells.length === 0) return;

  const { groups, isRun } = groupsOf(device, shells, report);
  if (groups[0].length === 0) return;
  const placed = place(groups, device, report);
  const angles = device.angles ?? [0];
  report.checkRoom(angles.length * placed.length, cell.row);
  const cues = angles.flatMap((angle) =>
    placed.map(({ shell, delay, degrees, position }): Cue => {
      const { effect, colors, size } = shell;
      const lift = device.lift?.(isRun ? shells[0] : shell) ?? 0;
      const aim = aimOf(device, angle + degrees, report);
      return cueOf(time + lift + delay, effect, {
        colors,
        size,
        position,
        spin: device.spin,
        aim,
        ...device.shaped,
      });
    }),
  );
  report.addCues(cell.row, cues);
}

/** As in 3号20発 4号10発: a starmine that fires so many of one shell, and then so many of the next. */
function isItemised({ parts }: Description): boolean {
  return parts.length > 1 && parts.every(({ count }) => count !== undefined);
}

function shellsOf(device: Device, report: Report): Shell[] {
  const { parts, isStarmine } = device.description;
  if (!isStarmine) return parts.flatMap((part) => chooseShells(part, device, report));

  // A starmine's title need name no effect, and its shells need no colour.
  return parts.flatMap((part) => {
    const { name } = part;
    const effects = name.isTelling ? [name.effect] : STARMINE_EFFECTS;
    const plain = { ...name, isTelling: true, isExact: !name.isTelling || name.isExact, misspelt: undefined };
    const shells = effects.flatMap((effect) =>
      chooseShells({ ...part, name: { ...plain, effect } }, { ...device, isScript: false }, report),
    );
    if (!name.isTelling) report.mark(device.cell.row, 'effect');
    if (!isItemised(device.description) || shells.length === 0) return shells;
    report.checkRoom(part.count!, device.cell.row);
    return Array.from({ length: part.count! }, (_, index) => shells[index % shells.length]);
  });
}

/** The shots of each thing that stands on the ground: a shell in its mortar, a cake or a starmine. */
function groupsOf(
  device: Device,
  shells: readonly Shell[],
  report: Report,
): { groups: Shot[][]; isRun: boolean } {
  const { description, count = 1, cell, isScript, positions } = device;
  const { row } = cell;
  const stated = description.seconds ?? device.seconds;
  const lift = device.includesLift ? (device.lift?.(shells[0]) ?? 0) : 0;
  const span = stated !== undefined && stated >= lift ? stated - lift : stated;
  const inName = shells.reduce((most, shell) => Math.max(most, shell.count), 1);

  if (description.isStarmine) {
    const shots = isItemised(description)
      ? shells.length
      : (description.shots ?? [inName, count].find((given) => given > 1));
    return { groups: [starmineShots({ description, shots, span, row }, shells, report)], isRun: true };
  }

  if (isCake(device, shells[0])) {
    // Beside a cake that gives no shots of its own, a count of many is its shots.
    const shots =
      description.shots ?? (description.rows.specifications.length === 0 && count > 4 ? count : undefined);
    const run = { description, shots, span: span ?? (description.isTogether ? 0 : undefined), row };
    const cake = cakeShots(run, shells, report);
    const copies = inName * (count === shots ? 1 : count);
    report.checkRoom(copies * cake.length, row);
    return { groups: Array.from({ length: copies }, () => cake), isRun: true };
  }

  const named = shells.reduce((sum, shell) => sum + shell.count, 0);
  const times = count === named ? 1 : count;
  if (named > 1 && times > 1) report.warn(SHELL_NOTICES.multiplied(named, times), row);
  report.checkRoom(named * times, row);
  const all = shells.flatMap((shell) => Array.from({ length: shell.count * times }, () => shell));

  const given = isScript ? undefined : stated;
  const isTooMany = all.length > LARGEST_VOLLEY * positions.length && !description.isTogether;
  if (all.length <= 1 || !(given || isTooMany)) {
    if (given) report.warn(SHEET_NOTICES.unusedDuration, row);
    return { groups: all.map((shell) => [{ shell, delay: 0, degrees: 0 }]), isRun: false };
  }
  const seconds = given || USUAL_GAP * (all.length - 1);
  report.warn(SHELL_NOTICES.run(description.text, all.length, seconds, !given), row);
  return {
    groups: all.map((shell, index) => [{ shell, delay: (seconds * index) / (all.length - 1), degrees: 0 }]),
    isRun: false,
  };
}

function isCake({ description, isScript, angles }: Device, { effect }: Shell): boolean {
  const { shots, seconds = 0, parts } = description;
  if (description.isCake || (shots ?? 1) > 1) return true;
  // Finale says which rows are cakes, and a dragon burns for as long as one.
  const mayLast =
    angles === undefined &&
    shots === undefined &&
    !['canopies', 'figure'].includes(EFFECTS[effect].recipe.body);
  const isUncounted = parts.every(({ name, count }) => count === undefined && (isScript || name.effect));
  return mayLast && isUncounted && seconds >= CAKE_SECONDS.least && seconds <= CAKE_SECONDS.most;
}

/** Shares the groups among the positions. Those that go up together from one of them lean apart. */
function place(
  groups: readonly Shot[][],
  { positions, description, angles, cell: { row } }: Device,
  report: Report,
): (Shot & { position: Position })[] {
  if (description.isStarmine)
    return groups[0].map((shot, index) => ({ ...shot, position: positions[index % positions.length] }));

  const isAtEach = groups.length < positions.length || description.isAtEach;
  if (
    groups.length > 1 &&
    positions.length > 1 &&
    groups.length !== positions.length &&
    !description.isAtEach
  )
    report.warn(isAtEach ? SHELL_NOTICES.atEach : SHELL_NOTICES.shared, row);
  if (isAtEach) report.checkRoom(positions.length * groups.reduce((sum, { length }) => sum + length, 0), row);

  // Where a row gives its own angles, "Red Mine + Blue Comet" leaves one tube.
  const isOneTube = angles !== undefined && description.parts.every(({ count }) => count === undefined);
  const areTogether = !isOneTube && groups.every(([{ delay }]) => delay === groups[0][0].delay);
  return positions.flatMap((position, site) => {
    const here = isAtEach ? groups : groups.filter((_, index) => index % positions.length === site);
    const usual = Math.min(VOLLEY_FAN.most, VOLLEY_FAN.step * (here.length - 1));
    const spread = areTogether ? (groups[0].length === 1 && description.degrees) || usual : 0;
    if (here.length > 1 && areTogether) report.warn(SHELL_NOTICES.fanned, row);
    return here.flatMap((shots, index) =>
      shots.map((shot) => ({
        ...shot,
        degrees: shot.degrees + fanAngle(index, here.length, spread),
        position,
      })),
    );
  });
}

function aimOf({ aim = { x: 0, z: 0 }, cell }: Device, degrees: number, report: Report): Aim {
  if (degrees === 0) return aim;
  const lean = leanOf(degrees + degreesOf(aim.x));
  if (Math.abs(lean) > MAX_AIM) report.warn(SHELL_NOTICES.tooSteep, cell.row);
  return { x: clamp(lean, -MAX_AIM, MAX_AIM), z: aim.z };
}
