import { printable } from '../../graph/printable.js';
import type { Transport } from './transport.js';

/** The part of the standard WebSocket API that farcall uses. The `ws` package has it too. */
export interface WebSocketLike {
  binaryType: string;
  readonly readyState: number;
  send(data: Uint8Array<ArrayBuffer>): void;
  close(): void;
  addEventListener(type: 'open' | 'error', listener: (event?: object) => void): void;
  addEventListener(type: 'message', listener: (event: { data: unknown }) => void): void;
  addEventListener(
    type: 'close',
    listener: (event: { code: number; reason: string }) => void,
  ): void;
}

const CONNECTING = 0;
const OPEN = 1;

/**
 * A transport over a WebSocket to `farcall gateway`. The socket may still be connecting.
 *
 * @example
 * await Connection.open(webSocketTransport(new WebSocket('ws://127.0.0.1:7301')), { token });
 */
export function webSocketTransport(socket: WebSocketLike): Transport {
  const early: Uint8Array[] = [];
  const send = (message: Uint8Array): void => socket.send(message as Uint8Array<ArrayBuffer>);
  return {
    open(receiver) {
      let hasOpened = socket.readyState === OPEN;
      socket.binaryType = 'arraybuffer';
      socket.addEventListener('open', () => {
        hasOpened = true;
        early.splice(0).forEach(send);
      });
      socket.addEventListener('message', ({ data }) => {
        if (typeof data === 'string') receiver.closed('The WebSocket sent text, not a message.');
        else receiver.message(new Uint8Array(data as ArrayBuffer));
      });
      // A close event follows an error. In a browser neither says why a socket did not open.
      let failure = '';
      socket.addEventListener('error', (event) => {
        failure = (event as { message?: string } | undefined)?.message ?? '';
      });
      socket.addEventListener('close', ({ code, reason }) => {
        const why = printable(reason || failure);
        receiver.closed(
          hasOpened
            ? `The WebSocket closed (${code})${why ? `: ${why}` : '.'}`
            : `The WebSocket did not open${why && ` (${why})`}. ` +
                "Is the gateway running, and does it allow this page's origin?",
        );
      });
      if (socket.readyState > OPEN) receiver.closed('The WebSocket is already closed.');
    },
    send(message) {
      if (socket.readyState === CONNECTING) early.push(message);
      else send(message);
    },
    close: () => socket.close(),
  };
}
