import { goesInVolleys } from '../../../shared/effects/catalogue.ts';
import { vec3 } from '../../../shared/math/vector.ts';
import { LONGEST_NAME } from '../../../shared/sky/order.ts';
import { meanWindAt } from '../../../shared/wind/wind.ts';
import { find, setText } from '../../base/browser/elements.ts';
import { watchForSlowStart } from '../../base/browser/slow-start.ts';
import { onLanguage, t } from '../../base/text/language.ts';
import { translatePage } from '../../base/text/page-text.ts';
import { watchSky } from '../../network/live-sky.ts';
import { joinWithRetries } from '../../ui/admission.ts';
import { mountBanner } from '../../ui/banner.ts';
import { mountChat } from '../../ui/chat-box.ts';
import { mountTogether } from '../../ui/together-box.ts';
import { mountAiming } from './aiming.ts';
import { mountDesigner } from './designer.ts';
import { mountFavourites } from './favourites.ts';
import { changeChoice, createLauncherStore, showFrom } from './launcher-store.ts';
import { SkyPicture } from './sky-picture.ts';
import { Trigger } from './trigger.ts';
import { mountViewerWindow } from './viewer-window.ts';
import { asDragon, mountWorkshop } from './workshop.ts';

/** The address is /e/CODE/launch. */
const encodedCode = location.pathname.split('/')[2];

translatePage();
const launcher = createLauncherStore();
const canvas = find('sky', HTMLCanvasElement);
const picture = new SkyPicture(canvas, launcher);
const openViewer = mountViewerWindow(`/e/${encodedCode}`);
const watchMine = find('watch-mine', HTMLButtonElement);

const trigger = new Trigger(launcher, (turn) => {
  const follow = () => openViewer(goesInVolleys(turn.order.effect) ? undefined : turn.update.dragonId);
  picture.show(turn);
  Object.assign(watchMine, { hidden: false, onclick: follow });
  if (find('viewer-window', HTMLDialogElement).open) follow();
});

mountDesigner(launcher);
mountWorkshop(launcher);
mountFavourites(launcher);
mountAiming(launcher, canvas, () => trigger.fire());
find('fire', HTMLButtonElement).addEventListener('click', () => trigger.fire());
find('workshop-tab', HTMLInputElement).addEventListener('change', () => changeChoice(launcher, asDragon));

const nameField = Object.assign(find('name', HTMLInputElement), { maxLength: LONGEST_NAME });
showFrom(launcher, ({ name }) => nameField.value !== name && (nameField.value = name));
nameField.addEventListener('input', () => launcher.setState({ name: nameField.value }));

const watchLink = Object.assign(find('watch', HTMLAnchorElement), { href: `/e/${encodedCode}` });
watchLink.addEventListener('click', (event) => {
  if (event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  openViewer();
});

const connection = await joinWithRetries(decodeURIComponent(encodedCode), (status) =>
  trigger.setStatus(status),
);
watchForSlowStart(false);
if (connection) {
  const sky = watchSky(connection);
  const title = find('title', HTMLElement);
  delete title.dataset.text;
  trigger.connect(connection);
  picture.weather = { sky, now: () => connection.now() };
  mountBanner(find('news', HTMLElement), connection, decodeURIComponent(encodedCode));
  mountTogether(find('tools', HTMLElement), connection, decodeURIComponent(encodedCode));
  mountChat(find('tools', HTMLElement), connection);

  const showEvent = () => {
    const { x, z } = meanWindAt(vec3(), sky.wind, sky.newestTime);
    setText(title, connection.title);
    setText(find('wind', HTMLElement), t('launcher.wind', { speed: Math.hypot(x, z).toFixed(1) }));
    find('wind', HTMLElement).style.setProperty('--heading', `${Math.atan2(z, x).toFixed(2)}rad`);
    trigger.setOpen(connection.info.takesLaunches);
  };
  connection.onState(showEvent);
  onLanguage(showEvent);
  showEvent();
}
