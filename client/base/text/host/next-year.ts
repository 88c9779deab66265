const en = {
  nextYear: {
    title: 'Next year',
    duplicate: 'Duplicate',
    duplicateHint: 'A new event with this programme, music and settings, but no guests or replay.',
    duplicating: 'Duplicating the event. Keep this page open.',
    copyTitle: '{{title}} (copy)',
    save: 'Save as a file',
    saveHint: 'The programme, music, settings and replay, to keep or to open on another server.',
    saving: 'Making the file. With much music this takes a few minutes, so keep this page open.',
    saved: 'Look for {{name}} in your downloads.',
    cutShort: 'Not saved: the connection broke, or the event was changed meanwhile. Try again.',
    open: 'Open a saved file',
    openHint: 'It opens as a new event. This one stays as it is.',
    passphrase: 'A copy or a saved file keeps the passphrase.',
    tickets: 'Tickets are not copied or saved. Make new ones in the new event.',
  },
};

const ja: typeof en = {
  nextYear: {
    title: '来年のために',
    duplicate: '複製する',
    duplicateHint: '同じ演目・音楽・設定で新しいイベントを作ります。参加者とリプレイは引き継ぎません。',
    duplicating: 'イベントを複製しています。このページを閉じずにお待ちください。',
    copyTitle: '{{title}}（コピー）',
    save: 'ファイルに保存',
    saveHint: '演目・音楽・設定・リプレイを1つのファイルにします。ほかのEnryuサーバーでも開けます。',
    saving: 'ファイルを作っています。音楽が多いと数分かかります。このページを閉じずにお待ちください。',
    saved: 'ダウンロードの中の「{{name}}」をご確認ください。',
    cutShort: '保存できませんでした。接続が切れたか、途中でイベントが変更されました。やり直してください。',
    open: 'ファイルを開く',
    openHint: '保存したファイルを新しいイベントとして開きます。このイベントは変わりません。',
    passphrase: '合言葉は、複製にも保存したファイルにも引き継がれます。',
    tickets: 'チケットは引き継がれません。新しいイベントで作り直してください。',
  },
};

export const NEXT_YEAR_TEXTS = { en, ja };
