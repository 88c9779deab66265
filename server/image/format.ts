export interface ImageSize {
  readonly width: number;
  readonly height: number;
}

/** A file whose structure is whole. */
export interface ReadImage extends ImageSize {
  /** Unpacks the pixels, where the format makes that cheap. Call it only once the size is known to be modest. */
  hasAllPixels?(): Promise<boolean>;
}

/** Libraries that give an image's size read only its head, and so pass a file that was cut short. These read it all. */
export interface ImageFormat {
  readonly name: string;
  readonly type: string;
  /** Matches the file's first bytes, read as Latin-1. */
  readonly signature: RegExp;
  /** Gives nothing for a damaged file, or throws a `RangeError` where it would read past the end. */
  read(bytes: Buffer): ReadImage | undefined;
}
