import type { StoreApi } from 'zustand/vanilla';

/** What is under way for one number, and what its editor has to say of the last step. */
export interface Activity {
  readonly isUploading?: boolean;
  /** From 0 to 1, while a show is being made. */
  readonly progress?: number;
  readonly report?: { readonly text: string; readonly isTrouble?: boolean };
}

export type ActivityStore = StoreApi<Activity>;
