const en = {
  megaphone: {
    title: 'Megaphone',
    speak: 'Speak to everyone',
    speakShort: 'Speak',
    stop: 'Stop',
    stopSpeaking: 'Stop speaking',
    keep: 'Keep what I say in the replay',
    level: 'Microphone level',
    phase: {
      starting: 'Turning the microphone on…',
      live: 'You are live. Everyone hears you.',
      unreachable: 'Microphone on, but nobody hears you. Reconnecting…',
      suspended: 'No sound is coming from the microphone. Nobody hears you.',
    },
    recording: {
      on: 'Recording',
      full: 'Not recording: there is no room. Delete some recordings.',
      failed: 'The server could not save the recording.',
    },
    fault: {
      insecure:
        'A browser gives the microphone only to a secure page. Open this console over HTTPS, or at localhost on the computer that runs Enryu.',
      denied:
        'The microphone is blocked. Allow it for this site, from the icon beside the address or in the device’s privacy settings, and try again.',
      missing: 'No microphone was found. Connect one, or open your host link on a phone.',
      unreadable: 'The microphone would not start. Close any other app that is using it, and try again.',
      notLoaded:
        'Part of the megaphone did not arrive, or this browser could not run it. Check your connection, or try another browser.',
      unplugged: 'The microphone was disconnected, so guests no longer hear you. Check it, and speak again.',
      refused: 'This host link no longer works, so the microphone is off.',
    },
    openSecure: 'Open over HTTPS',
    certificate: 'The browser may warn about the certificate first.',
    busy: {
      owner: 'The event’s owner is speaking, so your microphone is off. Try again when they finish.',
      cohost: '{{name}} is speaking, so your microphone is off. Try again when they finish.',
      same: 'Your host link is already speaking in another tab or on another device. Stop it there first.',
    },
    aCohost: 'A co-host',
    interrupt: 'Interrupt',
    recordings: 'Recordings',
    none: 'Nothing is recorded. Tick “Keep what I say in the replay” before you speak.',
    kept: '{{used}} used, of {{most}} minutes. The replay plays these with the music lowered.',
    length: '{{length}} long',
    play: 'Play',
    playOne: 'Play: {{when}}',
    stopOne: 'Stop: {{when}}',
    delete: 'Delete',
    deleteOne: 'Delete: {{when}}',
    deleteAll: 'Delete all',
    confirmOne: 'Delete this recording for good?',
    confirmAll: 'Delete all recordings for good?',
    notPlayed: 'The recording could not be played. Check your connection and try again.',
  },
};

const ja: typeof en = {
  megaphone: {
    title: 'メガホン',
    speak: 'みんなに話す',
    speakShort: '話す',
    stop: '止める',
    stopSpeaking: 'マイクを止める',
    keep: '話した声をリプレイに残す',
    level: 'マイクの音量',
    phase: {
      starting: 'マイクを準備しています…',
      live: '放送中です。全員に聞こえています。',
      unreachable: 'マイクはオンですが、声は届いていません。再接続しています…',
      suspended: 'マイクから音が来ていません。声は届いていません。',
    },
    recording: {
      on: '録音中',
      full: '空きがないため録音していません。録音を削除してください。',
      failed: 'サーバーが録音を保存できませんでした。',
    },
    fault: {
      insecure:
        'マイクは安全なページでしか使えません。この画面をHTTPSで開くか、Enryuを動かしているパソコンでlocalhostから開いてください。',
      denied:
        'マイクが許可されていません。アドレスの横のアイコンか端末のプライバシー設定でこのサイトに許可して、やり直してください。',
      missing: 'マイクが見つかりません。マイクをつなぐか、主催者リンクをスマートフォンで開いてください。',
      unreadable: 'マイクを使えませんでした。マイクを使っているほかのアプリを閉じて、やり直してください。',
      notLoaded:
        'メガホンの一部を読み込めないか、このブラウザーでは動きません。接続を確かめるか、別のブラウザーをお試しください。',
      unplugged: 'マイクが外れたため、声は届いていません。マイクを確かめて、もう一度話してください。',
      refused: 'この主催者リンクは使えなくなったため、マイクを切りました。',
    },
    openSecure: 'HTTPSで開く',
    certificate: '先に証明書の警告が出ることがあります。',
    busy: {
      owner: '主催者が話しているため、マイクを切りました。終わってからやり直してください。',
      cohost: '{{name}}が話しているため、マイクを切りました。終わってからやり直してください。',
      same: '同じ主催者リンクで、別のタブか端末から話しています。先にそちらを止めてください。',
    },
    aCohost: '共同主催者',
    interrupt: '割り込む',
    recordings: '録音',
    none: '録音はありません。話す前に「話した声をリプレイに残す」をオンにしてください。',
    kept: '{{most}}分のうち{{used}}を使っています。リプレイでは音楽を小さくして再生します。',
    length: '長さ {{length}}',
    play: '再生',
    playOne: '再生：{{when}}',
    stopOne: '止める：{{when}}',
    delete: '削除',
    deleteOne: '削除：{{when}}',
    deleteAll: 'すべて削除',
    confirmOne: 'この録音を削除しますか？元には戻せません。',
    confirmAll: 'すべての録音を削除しますか？元には戻せません。',
    notPlayed: '録音を再生できませんでした。接続を確かめて、やり直してください。',
  },
};

export const MEGAPHONE_TEXTS = { en, ja };
