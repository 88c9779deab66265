import escapeHtml from 'escape-html';
import type { Language } from '../../../shared/site/bilingual.ts';
import type { EventLinks } from '../../../shared/site/event-links.ts';
import { INVITATION_TEXTS } from './texts.ts';

const PICTURE = { path: '/fireworks.jpg', type: 'image/jpeg', width: 1920, height: 1080 };
const LOCALES = { en: 'en_GB', ja: 'ja_JP' };

export interface PreviewedPage {
  /** What follows /e/CODE in its address. */
  readonly suffix: string;
  readonly description: 'watch' | 'launch' | 'replay' | 'firework';
}

/** Adds the Open Graph and Twitter tags, from which a chat app makes a link's preview without running any script. */
export function withLinkPreview(
  html: string,
  { title, watchUrl }: EventLinks,
  page: PreviewedPage,
  language: Language,
): string {
  const description = INVITATION_TEXTS[page.description][language];
  const image = new URL(PICTURE.path, watchUrl).href;
  const shared = { title, description, image, 'image:alt': INVITATION_TEXTS.picture[language] };
  const openGraph = {
    type: 'website',
    site_name: 'Enryu',
    url: watchUrl + page.suffix,
    locale: LOCALES[language],
    ...shared,
    'image:type': PICTURE.type,
    'image:width': PICTURE.width,
    'image:height': PICTURE.height,
  };
  const tags = [
    ...metaTags('name', '', { description }),
    ...metaTags('property', 'og:', openGraph),
    ...metaTags('name', 'twitter:', { card: 'summary_large_image', ...shared }),
  ];
  // In a replacement that is a string, a title's `$&` would be a pattern.
  return html.replace('</head>', (end) => tags.join('') + end);
}

function metaTags(attribute: string, prefix: string, contents: Record<string, string | number>): string[] {
  return Object.entries(contents).map(
    ([key, content]) => `<meta ${attribute}="${prefix}${key}" content="${escapeHtml(String(content))}" />\n`,
  );
}
