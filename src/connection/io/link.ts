import { FarcallError, messageOf } from '../../graph/error.js';
import { defaultLimits, type Limits, tooLarge } from '../../graph/limits.js';
import { pack } from '../../wire/encode.js';
import { type Message, readMessage, type Welcome } from '../../wire/messages.js';
import {
  HANDSHAKE_BYTES,
  Outgoing,
  PROTOCOL_VERSION,
  ProtocolError,
  type Wire,
} from '../../wire/protocol.js';
import { type OpenOptions, startTimer } from '../options.js';
import type { Receiver, Transport } from './transport.js';

/** A transport's life: the handshake, then messages, then one end with one reason. */
export class Link implements Receiver {
  maxMessageBytes = HANDSHAKE_BYTES;
  /** Why the link ended, once it has. */
  reason: FarcallError | undefined;
  /** How many messages have arrived. */
  received = 0;
  onMessage: (message: Exclude<Message, Welcome>) => void = () => {};
  onEnd: (reason: FarcallError) => void = () => {};
  #onWelcome: ((welcome: Welcome) => void) | undefined;
  #closing: Promise<void> | undefined;
  /** The messages that have arrived during a pause. */
  #held: Uint8Array[] | undefined;

  constructor(private readonly transport: Transport) {}

  /** Gives the executor's answer, with the limits that both sides can keep. */
  async handshake(options: OpenOptions): Promise<Welcome> {
    const own = limitsOf((name) => options.limits?.[name] ?? defaultLimits[name]);
    const { handshakeTimeoutMs = 30_000, token = null } = options;
    const stopTimer = startTimer(handshakeTimeoutMs, () =>
      this.closed(`The executor did not answer the handshake within ${handshakeTimeoutMs} ms.`),
    );
    try {
      const welcome = await new Promise<Welcome>((resolve, reject) => {
        this.#onWelcome = resolve;
        this.onEnd = reject;
        this.transport.open(this);
        this.post([Outgoing.hello, PROTOCOL_VERSION, token, own.messageBytes, own.depth]);
      });
      this.maxMessageBytes = own.messageBytes;
      return { ...welcome, limits: limitsOf((name) => Math.min(own[name], welcome.limits[name])) };
    } catch (error) {
      await this.close();
      throw error;
    } finally {
      stopTimer();
    }
  }

  /** Sends a message. Once the link has ended there is nobody to tell, and nothing left to free. */
  send(bytes: Uint8Array): void {
    if (this.reason) return;
    try {
      this.transport.send(bytes);
    } catch (error) {
      this.closed(`The transport failed: ${messageOf(error)}`);
    }
  }

  /** Sends a message that holds none of the user's values. */
  post(message: readonly Wire[]): void {
    this.send(pack(message));
  }

  message(bytes: Uint8Array): void {
    if (this.reason) return;
    this.received++;
    if (this.#held) {
      this.#held.push(bytes);
      return;
    }
    try {
      if (bytes.length > this.maxMessageBytes) throw tooLarge(bytes.length, this.maxMessageBytes);
      this.#dispatch(readMessage(bytes));
    } catch (error) {
      if (error instanceof FarcallError && error.code === 'VERSION_MISMATCH') this.#end(error);
      else this.broken(error);
    }
  }

  /** Holds back what arrives, until the function that it gives is called. */
  pause(): () => void {
    this.#held = [];
    return () => this.#resume();
  }

  /** Ends the link over something that no executor would send. */
  broken(error: unknown): void {
    this.closed(`The other side broke farcall's protocol: ${messageOf(error)}`);
  }

  closed(reason: string): void {
    // What came before the end is still owed to its callers, even if it asks for another pause.
    while (this.#held && !this.reason) this.#resume();
    this.#end(new FarcallError(this.#onWelcome ? 'HOST_UNAVAILABLE' : 'DISCONNECTED', reason));
  }

  /** Ends the link, and waits for the transport to let go of what it holds. */
  close(): Promise<void> {
    this.closed('The connection was closed.');
    return this.#closing as Promise<void>;
  }

  #resume(): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const bytes of held) this.message(bytes);
  }

  #dispatch(message: Message): void {
    const onWelcome = this.#onWelcome;
    if (message.type === 'error' && message.request === 0) {
      if (onWelcome) this.#end(new FarcallError(message.code, message.message));
      else this.closed(`The executor ended the connection (${message.code}): ${message.message}`);
    } else if (message.type === 'welcome' && onWelcome) {
      this.#onWelcome = undefined;
      onWelcome(message);
    } else if (message.type !== 'welcome' && !onWelcome) {
      this.onMessage(message);
    } else {
      throw new ProtocolError(`a ${message.type} message came out of turn`);
    }
  }

  #end(reason: FarcallError): void {
    if (this.reason) return;
    this.reason = reason;
    this.#closing = Promise.resolve().then(() => this.transport.close());
    // A failure to close goes to whoever calls close(), and must not crash those who never do.
    this.#closing.catch(() => {});
    this.onEnd(reason);
  }
}

function limitsOf(limit: (name: keyof Limits) => number): Limits {
  return { messageBytes: limit('messageBytes'), depth: limit('depth'), steps: limit('steps') };
}
