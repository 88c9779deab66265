import { addTexts } from '../base/text/language.ts';

const en = {
  group: 'Ride and fan',
  ride: 'Ride it',
  end: 'End the ride',
  fan: 'Fan',
  riding: 'You are riding down beside your dragon.',
  takeFan: 'Take the fan to blow the smoke.',
  mouse: 'Drag across the smoke, or press F. The arrow keys look around.',
  touch: 'Swipe across the smoke. Two fingers look around.',
  wave: 'Look at the smoke and wave the fan.',
  pinchAndWave: 'Look at the smoke, hold a pinch and wave.',
  pressToEnd: 'The trigger or any thumb button ends the ride.',
  pinchToEnd: 'A quick pinch ends the ride.',
  laid: 'This device draws simple smoke, which a fan cannot blow.',
  paused: 'Press Play to fan the smoke.',
};

const ja = {
  group: '竜とうちわ',
  ride: 'いっしょに飛ぶ',
  end: 'もとの場所へ',
  fan: 'うちわ',
  riding: '自分の竜といっしょに降りています。',
  takeFan: 'うちわを持つと、煙をあおげます。',
  mouse: '煙の上をドラッグするか、F キーであおぎます。見回すには矢印キー。',
  touch: 'なぞって、あおぎます。見回すには指2本で。',
  wave: '煙を見ながら、うちわであおいでください。',
  pinchAndWave: '煙を見ながら、指をつまんだまま手をふります。',
  pressToEnd: 'トリガーか親指のボタンで、もとの場所へ戻ります。',
  pinchToEnd: '指を軽くつまむと、もとの場所へ戻ります。',
  laid: 'この端末の煙は簡易表示のため、うちわでは動きません。',
  paused: '再生すると、煙をあおげます。',
};

export const rideText = addTexts('ride', { en, ja });
