import { createStore } from 'zustand/vanilla';
import { readStored, store } from '../../../base/browser/stored.ts';

/** Whether the console draws the sky, in the editor and under Live. A slow laptop is better off without. */
export const shows3d = createStore<boolean>(() => readStored('console-3d') !== false);
shows3d.subscribe((isOn) => store('console-3d', isOn));
