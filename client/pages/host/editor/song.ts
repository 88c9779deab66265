import { SHOW_LIMITS } from '../../../../shared/show/show.ts';
import { th } from '../common/text.ts';
import type { Editing } from './editor-session.ts';

export function isMusic({ type, name }: File): boolean {
  return /^(audio|video)\//.test(type) || /\.(mp3|m4a|aac|wav|flac|ogg|opus)$/i.test(name);
}

/** Makes a file the song of the number that is being edited. */
export async function uploadSong({ session, editor, number }: Editing, file: File): Promise<void> {
  const { activity, composing, draft } = editor;
  const refuse = (text: string) => activity.setState({ report: { text, isTrouble: true } });
  if (file.size > SHOW_LIMITS.musicBytes)
    return refuse(th('editor.musicTooBig', { megabytes: SHOW_LIMITS.musicBytes / 1e6 }));
  if (activity.getState().isUploading) return refuse(th('editor.oneSong'));

  composing.cancel();
  activity.setState({ isUploading: true, report: undefined });
  const path = `/numbers/${number.id}/music?name=${encodeURIComponent(file.name)}`;
  const isSent = await session.attempt(() => session.client.call('PUT', path, file));
  await session.refresh();
  activity.setState({ isUploading: false });
  if (isSent && draft.show.cues.length > 0) activity.setState({ report: { text: th('editor.newSong') } });
}
