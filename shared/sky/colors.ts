// A released import path. New code imports ../effects/colors.ts.
export { COLOR_NAMES, type ColorName, SMOKE_COLORS } from '../effects/colors.ts';
