import { SHOW_LIMITS } from '../../../../shared/show/show.ts';
import type { ConsoleSession } from '../common/console-session.ts';
import { th } from '../common/text.ts';
import type { Editors } from './editor-session.ts';

export function isMusic({ type, name }: File): boolean {
  return /^(audio|video)\//.test(type) || /\.(mp3|m4a|aac|wav|flac|ogg|opus)$/i.test(name);
}

/** Makes a file the song of the number that is being edited. */
export async function uploadSong(session: ConsoleSession, editors: Editors, file: File): Promise<void> {
  if (file.size > SHOW_LIMITS.musicBytes)
    return editors.report({
      text: th('editor.musicTooBig', { megabytes: SHOW_LIMITS.musicBytes / 1e6 }),
      isTrouble: true,
    });

  const { number, isUploading } = editors.store.getState();
  if (isUploading) return editors.report({ text: th('editor.oneSong'), isTrouble: true });
  editors.composing.cancel();
  editors.store.setState({ isUploading: true, report: undefined });
  await session.attempt(() =>
    session.client.call('PUT', `/numbers/${number}/music?name=${encodeURIComponent(file.name)}`, file),
  );
  await session.refresh();
  editors.store.setState({ isUploading: false });
}
