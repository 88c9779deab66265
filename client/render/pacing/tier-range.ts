import type { TierName } from '../../smoke/tiers.ts';

/** The tier to try first, and the highest to rise to unasked. */
export function tierRange(isSoftware: boolean): [TierName, TierName] {
  if (isSoftware) return ['minimal', 'phone'];
  if (/OculusBrowser|PicoBrowser|Mobile VR/.test(navigator.userAgent)) return ['headset', 'headset'];
  if (matchMedia('(pointer: coarse)').matches) return ['phone', 'headset'];
  return ['desktop', 'desktop'];
}
