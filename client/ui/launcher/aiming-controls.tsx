import { type ReactElement, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { t } from '../../base/text/language.ts';
import { REACH, aimAt, aimByTilting } from './aiming.ts';
import { launcher } from './launcher-store.ts';

/** Aiming for the keyboard. */
export function AimSliders(): ReactElement {
  const { x, z } = useStore(launcher, (state) => state.aim);
  return (
    <div className="aim">
      <LeanSlider id="across" lean={x} reach={REACH.x} onChange={(lean) => aimAt(lean, z)} />
      <LeanSlider id="away" lean={-z} reach={REACH.z} onChange={(lean) => aimAt(x, -lean)} />
    </div>
  );
}

interface LeanSliderProps {
  readonly id: 'across' | 'away';
  readonly lean: number;
  readonly reach: number;
  onChange(lean: number): void;
}

function LeanSlider({ id, lean, reach, onChange }: LeanSliderProps): ReactElement {
  return (
    <label>
      <span>{t(`launcher.${id}`)}</span>
      <input
        id={id}
        type="range"
        min={-reach}
        max={reach}
        step={0.01}
        value={lean}
        aria-valuetext={t('launcher.degrees', { degrees: Math.round((Math.atan(lean) * 180) / Math.PI) })}
        onChange={({ currentTarget }) => onChange(currentTarget.valueAsNumber)}
      />
    </label>
  );
}

export function TiltButton(): ReactElement {
  const [isOn, setOn] = useState(false);
  const tilting = useRef<AbortController>(undefined);

  function stop(notice?: string): void {
    tilting.current?.abort();
    setOn(false);
    launcher.setState({ notice });
  }

  // Not an effect: Safari asks for leave to use the sensor only during a tap.
  function start(): void {
    if (!isSecureContext) return stop(t('launcher.tiltInsecure'));
    tilting.current = new AbortController();
    setOn(true);
    launcher.setState({ notice: t('launcher.tiltOn') });
    void aimByTilting(tilting.current.signal, () => stop(t('launcher.tiltMissing')));
  }

  return (
    <button
      id="tilt"
      type="button"
      aria-pressed={isOn}
      aria-label={t('launcher.tilt')}
      title={t('launcher.tilt')}
      onClick={() => (isOn ? stop() : start())}
    >
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <rect className="fills" x="8" y="4" width="8" height="16" rx="2" transform="rotate(18 12 12)" />
        <path d="M4 8q-3 4 0 8M20 8q3 4 0 8" />
      </svg>
    </button>
  );
}
