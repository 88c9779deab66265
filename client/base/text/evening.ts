// What guests read of a welcome, a contest and a replay's chapters.

const en = {
  replay: {
    chapter: 'Chapter',
    show: 'The show',
    guests: 'Guests’ fireworks',
    video: 'Video',
  },
  contest: {
    standard: 'The standard shell',
    entry: 'Entry {{place}}',
    winner: 'The winner',
    titled: '{{heading}}: {{title}}',
  },
};

const ja: typeof en = {
  replay: {
    chapter: 'チャプター',
    show: '本番',
    guests: 'みんなの花火',
    video: '動画',
  },
  contest: {
    standard: '標準審査玉',
    entry: '出品{{place}}番',
    winner: '優勝',
    titled: '{{heading}}「{{title}}」',
  },
};

export const EVENING_TEXTS = { en, ja };
