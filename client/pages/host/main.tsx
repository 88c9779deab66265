import { createRoot } from 'react-dom/client';
import { find } from '../../base/browser/elements.ts';
import { hostedEvents } from '../../base/browser/hosted-events.ts';
import { watchForSlowStart } from '../../base/browser/slow-start.ts';
import { translatePage } from '../../base/text/page-text.ts';
import { ConsoleSession } from './common/console-session.ts';
import { HostClient } from './common/host-client.ts';
import { Console } from './console.tsx';
import { openWorkbench } from './editor/workbench.ts';

/** The address is /e/CODE/host#SECRET. */
const code = decodeURIComponent(location.pathname.split('/')[2]);
const secret =
  /[\w-]+/.exec(location.hash)?.[0] ?? hostedEvents().find((event) => event.code === code)?.secret ?? '';

translatePage();
watchForSlowStart(false);
addEventListener('hashchange', () => location.reload());
const session = new ConsoleSession(new HostClient(code, secret));
createRoot(find('host', HTMLElement)).render(<Console session={session} bench={openWorkbench(session)} />);
