/** The most that the headset tier may take. See docs/performance.md. */
export const HEADSET_BUDGETS = {
  solverMegabytes: 100,
  uploadMegabytes: 2,
  sliceFragments: 20e6,
  drawCalls: 100,
  scriptMs: 3,
  dispatches: 150,
  gpuMegabytes: 256,
};

export type HeadsetCounts = typeof HEADSET_BUDGETS;
