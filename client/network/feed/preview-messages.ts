import type { Replay } from '../../../shared/protocol/event-info.ts';

/** From the page `/preview` to the editor that holds it. */
export const PREVIEW_READY = 'preview-ready';

/** From the editor: what to show, or where in it. `time` is sky time. */
export type PreviewMessage =
  | { readonly replay: Replay }
  | { readonly time: number; readonly isPlaying: boolean };
