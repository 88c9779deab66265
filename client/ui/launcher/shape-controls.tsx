import { type ReactElement } from 'react';
import { useStore } from 'zustand';
import { SMOKE_COLORS } from '../../../shared/effects/colors.ts';
import { t } from '../../base/text/language.ts';
import { withShape } from '../../guest/choice.ts';
import { useLoaded } from '../use-loaded.ts';
import { every, useSnapshot } from '../use-snapshot.ts';
import { changeChoice, launcher } from './launcher-store.ts';

const onTick = every(1000);
const say = (notice: string) => launcher.setState({ notice });
const load = () =>
  import('../shape-picker.tsx').catch((error) => {
    say(t('launcher.notLoaded'));
    throw error;
  });

/** The choice of a shape, which is loaded only once a guest has picked that effect. */
export function ShapeControls(): ReactElement {
  const choice = useStore(launcher, (state) => state.choice);
  const drawings = useSnapshot(
    onTick,
    () => launcher.getState().event?.connection.info.drawings ?? 'approve',
  );
  const loaded = useLoaded(true, load);
  if (!loaded) return <div />;
  return (
    <loaded.ShapePicker
      value={choice}
      dye={SMOKE_COLORS[choice.colors[0]]}
      drawings={drawings}
      onChange={(shaped) => changeChoice((before) => withShape(before, shaped))}
      onTrouble={say}
    />
  );
}
