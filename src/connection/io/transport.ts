/**
 * Carries messages between a client and an executor. An implementation promises that:
 *
 * - each message arrives whole, once and in order, or the transport closes;
 * - it never reconnects or resends, since a graph must not run twice;
 * - it calls `closed` when it ends by itself, and nothing after that.
 */
export interface Transport {
  /** Called once, before anything is sent. */
  open(receiver: Receiver): void;
  /** Takes the message over. It must queue, not fail, if it is still connecting. */
  send(message: Uint8Array): void;
  /** Frees whatever the transport holds. Called once, after `closed` too. */
  close(): void | Promise<void>;
}

/** The connection's end of a {@link Transport}. */
export interface Receiver {
  /** The largest message that is accepted now. A transport may refuse one before reading it. */
  readonly maxMessageBytes: number;
  /** The receiver takes the bytes over, so the transport must not reuse them. */
  message(bytes: Uint8Array): void;
  /** @param reason A sentence for the user, such as how the host process ended. */
  closed(reason: string): void;
}
