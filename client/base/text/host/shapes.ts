const en = {
  banners: {
    title: 'Messages on banners',
    none: 'No message yet. Messages follow the rule for names.',
    rule: 'Messages follow the rule for names. One that waits flies unseen, and shows as soon as you approve it.',
    hide: 'Hide',
  },
  drawings: {
    title: 'Drawings',
    rule: 'Guests’ own drawings',
    on: 'Go up at once',
    approve: 'Wait for my approval',
    off: 'Not allowed',
    hint: 'No drawing is waiting. The heart, the star and single characters need no approval.',
    picture_one: 'A drawing of one line',
    picture_other: 'A drawing of {{count}} lines',
  },
  spell: {
    label: 'Spell a name or a word',
    button: 'Spell it',
    hint: 'Each character becomes a shell, side by side.',
  },
};

const ja: typeof en = {
  banners: {
    title: '旗のメッセージ',
    none: 'メッセージはまだありません。名前と同じ設定で表示されます。',
    rule: '名前と同じ設定で表示されます。確認待ちの間は旗を出さずに上がり、承認するとすぐに表示されます。',
    hide: '非表示にする',
  },
  drawings: {
    title: '手描きの形',
    rule: '参加者が描いた形',
    on: 'すぐに上げる',
    approve: '承認してから上げる',
    off: '受け付けない',
    hint: '確認待ちの絵はありません。ハート、星、1文字は、承認なしで上がります。',
    picture_one: '線が{{count}}本の絵',
    picture_other: '線が{{count}}本の絵',
  },
  spell: {
    label: '名前や言葉を空に書く',
    button: '並べる',
    hint: '1文字が1発になり、横に並びます。',
  },
};

export const SHAPE_TEXTS = { en, ja };
