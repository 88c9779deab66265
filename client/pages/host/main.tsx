import '../../base/text/other-pages.ts';
import { createRoot } from 'react-dom/client';
import { find } from '../../base/browser/elements.ts';
import { hostSecretOf } from '../../base/browser/hosted-events.ts';
import { watchForSlowStart } from '../../base/browser/slow-start.ts';
import { translatePage } from '../../base/text/page-text.ts';
import { HostClient } from '../../network/host-client.ts';
import { PAGE_API } from '../../ui/new-events.ts';
import { ConsoleSession } from './common/console-session.ts';
import { Console } from './console.tsx';
import { Editors } from './editor/editor-session.ts';

/** The address is /e/CODE/host#SECRET. */
const code = decodeURIComponent(location.pathname.split('/')[2]);
const secret = /[\w-]+/.exec(location.hash)?.[0] ?? hostSecretOf(code) ?? '';

translatePage();
watchForSlowStart(false);
addEventListener('hashchange', () => location.reload());
const client = new HostClient(code, secret, PAGE_API);
const session = new ConsoleSession(client);
createRoot(find('host', HTMLElement)).render(<Console session={session} editors={new Editors(session)} />);
