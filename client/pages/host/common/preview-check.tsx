import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { Check } from './controls.tsx';
import { shows3d } from './shows-3d.ts';
import { th } from './text.ts';

export function PreviewCheck(): ReactElement {
  const isOn = useStore(shows3d);
  return (
    <Check label={th('editor.preview')} checked={isOn} onChange={(next) => shows3d.setState(next, true)} />
  );
}
