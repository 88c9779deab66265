import type { GRADES, Topic } from './finding.ts';

const HTTPS = 'Open the https link. If there is none, ask whoever runs Enryu to start it with --lan.';
const SLEEP = 'Switch off auto-lock or sleep in the device’s settings for the show.';
const ACCELERATION = 'Switch on graphics acceleration in the browser’s settings, or use another device.';

/** Each result is what it means, and then how to mend it. */
export const checkEn = {
  checking: 'Checking…',
  summary: {
    checking: 'Checking this device…',
    ready: 'Ready. This device can watch the show and launch dragons.',
    limited: 'This device can watch the show and launch dragons, with the limits below.',
    launchOnly: 'This device can launch dragons, but cannot show the festival in 3D.',
    cutOff: 'This device cannot join the festival just now.',
  },
  secure: 'Solved smoke, VR and the microphone need the secure address.',
  oldest: 'The oldest browsers that work:',
  report: 'A report, if something is wrong',
  copy: 'Copy the report',
  copied: 'Copied. Paste it into your message.',
  notCopied: 'The browser would not copy it. It is selected, so that you can.',
  connection: {
    title: 'Connection',
    results: {
      good: ['The live connection works.'],
      slow: [
        'It works, but slowly, so you may see bursts late.',
        'Move nearer to the Wi-Fi, or switch off any VPN.',
      ],
      blocked: [
        'Pages arrive, but the live connection does not.',
        'Try another network, or ask whoever runs this one to let WebSockets through. The server may also be full.',
      ],
      unreachable: ['The server does not answer.', 'Join the same Wi-Fi as the host’s computer, and reload.'],
      outdated: ['Enryu has been updated since this page was opened.', 'Reload the page.'],
    },
  },
  picture: {
    title: 'Picture',
    results: {
      hardware: ['You will see the festival in 3D.'],
      software: [
        'The picture is drawn without the graphics chip, so it will be coarse and slow.',
        ACCELERATION,
      ],
      none: ['This browser cannot draw in 3D.', `Update it. ${ACCELERATION}`],
    },
  },
  smoke: {
    title: 'Smoke',
    results: {
      solved: ['You will get solved smoke, which swirls in the air around each dragon.'],
      software: ['Smoke is solved, but without the graphics chip, so it will move in jerks.', ACCELERATION],
      insecure: ['You will get simpler smoke, since this address is not secure.', HTTPS],
      noWebgpu: [
        'You will get simpler smoke, since this browser has no WebGPU.',
        'Update the browser, or the whole system on an iPhone or iPad. The show is the same.',
      ],
      failed: [
        'You will get simpler smoke, since solving it failed here.',
        'Update the browser, and give the report below to whoever runs Enryu.',
      ],
      broken: ['No smoke could be made.', 'Reload the page. If that does not help, update the browser.'],
    },
  },
  vr: {
    title: 'VR',
    results: {
      ready: ['A headset is ready. Press “Enter VR” in the show.'],
      noHeadset: [
        'There is no headset here, and you need none.',
        'For VR, open this page in the headset’s own browser.',
      ],
      insecure: ['VR is hidden, since this address is not secure.', HTTPS],
    },
  },
  screen: {
    title: 'Screen',
    results: {
      on: ['The screen will stay on during the show.'],
      refused: [
        'The screen may go dark during the show.',
        'Touch this page once. If this stays, switch off power saving.',
      ],
      insecure: ['The screen may go dark, since this address is not secure.', SLEEP],
      unsupported: ['This browser cannot keep the screen on.', SLEEP],
    },
  },
  sound: {
    title: 'Sound',
    act: 'Play a sound',
    trying: 'Playing three notes…',
    results: {
      untried: ['Press the button, and listen for three notes.'],
      played: [
        'Three notes were played.',
        'If you heard nothing, turn the volume up, and see that no other speaker is connected.',
      ],
      silentSwitch: [
        'Three notes were played.',
        'If you heard nothing, take this device out of silent mode.',
      ],
      blocked: ['The browser did not play them.', 'End any call, allow sound for this site, and try again.'],
    },
  },
  microphone: {
    title: 'Microphone',
    act: 'Test the microphone',
    trying: 'Allow the microphone, and say something…',
    results: {
      untried: ['It is only for talking with friends. The test records and sends nothing.'],
      heard: ['It heard you.'],
      silent: ['It is on, but heard nothing.', 'See that it is not muted, and speak up.'],
      refused: ['It was not allowed.', 'Allow it in the site’s settings, beside the address, and try again.'],
      none: ['No microphone was found.', 'Plug one in, and try again.'],
      busy: ['It could not be started.', 'Close any other app that uses it, and try again.'],
      insecure: ['It cannot be used, since this address is not secure.', HTTPS],
    },
  },
} satisfies Record<string, unknown> & {
  [Each in Topic]: Record<string, unknown> & { results: Record<keyof (typeof GRADES)[Each], string[]> };
};
