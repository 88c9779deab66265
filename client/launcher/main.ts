import { MAX_SPIN } from '../../shared/flight/physics.ts';
import type { LaunchRequest } from '../../shared/protocol/messages.ts';
import type { ConnectionStatus, EventConnection } from '../network/connection.ts';
import { joinPatiently } from './join.ts';
import { showPreview } from './preview.ts';
import { createSwatches } from './swatches.ts';
import { CONNECTION_WORDING, describeLaunch, describeSpin } from './wording.ts';

const CORKSCREW_SPIN = 4.2;

function find<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const element = document.getElementById(id);
  if (element instanceof kind) return element;
  throw new Error(`launch.html has no ${kind.name} with the id "${id}".`);
}

const form = find('launcher', HTMLFormElement);
const slider = find('spin', HTMLInputElement);
const spinReading = find('spin-reading', HTMLElement);
const fireButton = find('fire', HTMLButtonElement);
const statusLine = find('status', HTMLElement);

/** The address is /e/CODE/launch. */
const encodedCode = location.pathname.split('/')[2];
find('watch', HTMLAnchorElement).href = `/e/${encodedCode}`;

Object.assign(slider, { min: -MAX_SPIN, max: MAX_SPIN, value: CORKSCREW_SPIN });
const readColor = createSwatches(find('swatches', HTMLElement), 'red');
const readChoice = (): LaunchRequest => ({ color: readColor(), spin: slider.valueAsNumber });
const refreshPreview = showPreview(find('coil', HTMLCanvasElement), readChoice);

let connection: EventConnection | undefined;
let canFire = false;

function showChoice(): void {
  spinReading.textContent = describeSpin(slider.valueAsNumber);
  slider.setAttribute('aria-valuetext', spinReading.textContent);
  refreshPreview();
}

function report(text: string, { ready, trouble }: { ready: boolean; trouble: boolean }): void {
  statusLine.textContent = text;
  statusLine.classList.toggle('trouble', trouble);
  canFire = ready;
  // A button that is truly disabled would drop the keyboard's focus at every launch.
  fireButton.setAttribute('aria-disabled', String(!ready));
}

/** Whether a dropped connection took a launch with it, which the guest must hear once it is back. */
let launchLost = false;

function showConnection(status: ConnectionStatus): void {
  const ready = status === 'connected';
  if (ready && launchLost) {
    launchLost = false;
    report('Connected again. If your dragon did not go up, fire it again.', { ready, trouble: false });
  } else {
    report(CONNECTION_WORDING[status], { ready, trouble: !ready });
  }
}

function fire(): void {
  if (!connection || !canFire) return;
  const request = readChoice();
  report('Lighting the fuse…', { ready: false, trouble: false });

  connection.launch(request, (update) => {
    const refused = update.status === 'refused';
    if (refused && update.code === 'connection-lost') launchLost = true;
    else report(describeLaunch(request, update), { ready: update.status !== 'queued', trouble: refused });
  });
}

form.addEventListener('input', showChoice);
form.addEventListener('submit', (event) => {
  event.preventDefault();
  fire();
});
showChoice();

connection = await joinPatiently(decodeURIComponent(encodedCode), showConnection);
if (connection) find('title', HTMLElement).textContent = connection.title;
