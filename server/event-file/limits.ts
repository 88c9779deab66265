/** Of the parts of a file that have no limit elsewhere. Sizes are of what they unpack to. */
export const FILE_LIMITS = {
  /** Files and folders in the zip, with those that macOS adds. */
  entries: 1000,
  manifestBytes: 1e6,
  /** All numbers' cues together. */
  showBytes: 100e6,
  logLines: 1_000_000,
  /** The longest that a server writes has about 2,700 characters. */
  lineLength: 5000,
  logBytes: 1000e6,
  /** A leader holds all of these in memory. */
  windChanges: 100_000,
  /** In the last `LONGEST_STAY` seconds. A leader flies all of these as it loads. */
  recentLaunches: 10_000,
  /** Of sky time: over a century. */
  seconds: 4e9,
} as const;
