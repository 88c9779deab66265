import type { Yukata } from '../../../shared/protocol/avatars.ts';

export const YUKATA_COLORS: Readonly<Record<Yukata, string>> = {
  indigo: '#2d4596',
  crimson: '#d0344a',
  sakura: '#f7a8c0',
  matcha: '#6fa35c',
  sky: '#62b8e6',
  wisteria: '#9a7bd4',
  sunflower: '#f5bd3a',
  white: '#f6f1e6',
};
