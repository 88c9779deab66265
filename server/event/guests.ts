/** What is stored of a guest for as long as the event. Most guests of an open event have no record. */
export interface GuestRecord {
  readonly name?: string;
  /** They were admitted once, and may return with no pass, even while the event is locked. */
  readonly isAdmitted?: boolean;
  readonly isMuted?: boolean;
  readonly isBanned?: boolean;
  /** This browser has been paired, and is that guest. */
  readonly sameAs?: string;
  /** The last that they asked for. */
  readonly invitation?: Invitation;
}

/** A short code, and the party to which it leads until a sky time. */
export interface Invitation {
  readonly code: string;
  readonly party: string;
  readonly until: number;
}

/** When a guest was connected, as it is stored. Times are sky times. */
export interface Attendance {
  readonly guest: string;
  readonly name: string;
  readonly arrivedAt: number;
  /** Absent while they are connected. */
  readonly leftAt?: number;
  /** Seconds for which they were connected before `arrivedAt`. */
  readonly earlierSeconds: number;
  /** The host removed them, and they have not come back. */
  readonly wasRemoved?: boolean;
}
