import type { SkyView } from '../../../shared/sky/view.ts';
import { describeShell } from '../../base/text/describe.ts';
import { t } from '../../base/text/language.ts';

/** Of a larger salvo, only so many are named. */
const MOST_NAMED = 3;

/** What burst after `from` and up to `to`, in words for those who cannot see it. Empty if nothing did. */
export function commentOn({ dragons, shells }: SkyView, from: number, to: number): string {
  const said = [...dragons, ...shells]
    .filter(({ burstAt, launch }) => burstAt > from && burstAt <= to && !launch.part)
    .map(({ launch }) => {
      const what = describeShell(launch);
      return launch.name ? t('viewer.announcedBy', { what, name: launch.name }) : what;
    });
  return [...new Set(said)].slice(0, MOST_NAMED).join('; ');
}
