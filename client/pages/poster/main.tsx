import '../../base/text/other-pages.ts';
import { createRoot } from 'react-dom/client';
import { find } from '../../base/browser/elements.ts';
import { watchForSlowStart } from '../../base/browser/slow-start.ts';
import { translatePage } from '../../base/text/page-text.ts';
import { watchLinks } from '../../network/watch-links.ts';
import { PosterPage } from './poster-page.tsx';

/** The address is /e/CODE/poster. */
const code = decodeURIComponent(location.pathname.split('/')[2]);
const root = createRoot(find('poster', HTMLElement));

translatePage();
watchLinks(code, true, (links) => {
  watchForSlowStart(false);
  document.title = `${links.title} · Enryu`;
  root.render(<PosterPage links={links} />);
});
