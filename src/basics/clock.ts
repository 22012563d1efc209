/** All that the engine knows of time. */
export interface Clock {
  /** Milliseconds from any fixed moment. */
  now(): number;
  /** The CPU time of the calling thread. It may tick coarsely. */
  threadSeconds(): number;
  /** The CPU time of all threads, finely. */
  processSeconds(): number;
  /** Lets the event loop turn, at least once and for at least this long. */
  pause(milliseconds?: number): Promise<void>;
}
