import '../../base/text/other-pages.ts';
import { createRoot } from 'react-dom/client';
import { find } from '../../base/browser/elements.ts';
import { watchForSlowStart } from '../../base/browser/slow-start.ts';
import { translatePage } from '../../base/text/page-text.ts';
import { CheckPage } from './check-page.tsx';
import { createChecks } from './checks.ts';

translatePage();
createRoot(find('check', HTMLElement)).render(<CheckPage checks={createChecks()} />);
watchForSlowStart(false);
