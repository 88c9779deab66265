/** What each check can find, and what that means for a guest: all of it, less of it, none of it, or nothing yet. */
export const GRADES = {
  connection: {
    good: 'good',
    slow: 'limited',
    blocked: 'missing',
    unreachable: 'missing',
    outdated: 'missing',
  },
  picture: { hardware: 'good', software: 'limited', none: 'missing' },
  smoke: {
    solved: 'good',
    software: 'limited',
    insecure: 'limited',
    noWebgpu: 'limited',
    failed: 'limited',
    broken: 'missing',
  },
  vr: { ready: 'good', noHeadset: 'neutral', insecure: 'limited' },
  screen: { on: 'good', refused: 'limited', insecure: 'limited', unsupported: 'limited' },
  sound: { untried: 'neutral', played: 'good', silentSwitch: 'limited', blocked: 'missing' },
  microphone: {
    untried: 'neutral',
    heard: 'good',
    silent: 'limited',
    refused: 'missing',
    none: 'missing',
    busy: 'missing',
    insecure: 'missing',
  },
} as const;

export type Topic = keyof typeof GRADES;

export const TOPICS = Object.keys(GRADES) as Topic[];

export type Grade = 'good' | 'limited' | 'missing' | 'neutral';

/** The `details` are for the report, in English. */
export type Finding<Of extends Topic = Topic> = {
  [Each in Of]: { readonly result: keyof (typeof GRADES)[Each]; readonly details?: string };
}[Of];

export function gradeOf(topic: Topic, { result }: Finding): Grade {
  return (GRADES[topic] as Record<string, Grade>)[result];
}
