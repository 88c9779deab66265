import { createRoot } from 'react-dom/client';
import { find } from '../../base/browser/elements.ts';
import { watchForSlowStart } from '../../base/browser/slow-start.ts';
import { translatePage } from '../../base/text/page-text.ts';
import { joinWithRetries } from '../../guest/admission.ts';
import { watchSky } from '../../network/live-sky.ts';
import { launcher } from '../../ui/launcher/launcher-store.ts';
import { Launcher } from './launcher.tsx';
import { connectTrigger, trigger } from '../../ui/launcher/trigger.ts';

/** The address is /e/CODE/launch. */
const encodedCode = location.pathname.split('/')[2];

translatePage();
createRoot(find('launcher', HTMLElement)).render(<Launcher viewerPath={`/e/${encodedCode}`} />);

const code = decodeURIComponent(encodedCode);
const connection = await joinWithRetries(code, (status) => trigger.setState({ status }));
watchForSlowStart(false);
if (connection) {
  launcher.setState({ event: { code, connection, sky: watchSky(connection) } });
  connectTrigger(connection);
}
