import { VideoSample } from 'mediabunny';
import { BT709, toYuv } from './yuv.ts';

/** The frame of a video with this index. `planes` is room for 1.5 bytes a pixel. Close it once it is encoded. */
export function toVideoSample(
  planes: Uint8Array,
  picture: ImageData,
  index: number,
  frameRate: number,
): VideoSample {
  return new VideoSample(toYuv(planes, picture), {
    format: 'I420',
    colorSpace: BT709,
    codedWidth: picture.width,
    codedHeight: picture.height,
    timestamp: index / frameRate,
    duration: 1 / frameRate,
  });
}
