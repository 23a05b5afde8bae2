import { FarcallError } from '../../graph/error.js';
import { type Encoder, integer } from '../../wire/encode.js';
import { type Failure, type Progress, type Result, valuesIn } from '../../wire/messages.js';
import { Outgoing, type Wire } from '../../wire/protocol.js';
import type { Session } from '../session.js';

/** How a request ends: with the executor's reply, or for a reason of the client's. */
export type Outcome = Result | Failure | { type: 'abort'; reason: FarcallError };

/** Whoever waits for a request. */
export interface Requester {
  settle(outcome: Outcome): void;
  progress?(message: Progress): void;
}

export interface Request {
  /** 0 until it is sent. */
  id: number;
  readonly requester: Requester;
  /** Counts the requests in the order in which they were made. */
  readonly ordinal: number;
}

/** Gives a request's message. Its second field, the id, is filled in when it is sent. */
export type Compose = (encoder: Encoder) => Wire[];

/** The requests of one connection that have not ended. */
export class Requests {
  readonly #sent = new Map<number, Request>();
  readonly #unsent = new Set<Request>();
  #lastId = 0;
  #made = 0;

  constructor(private readonly session: Session) {}

  /** The ids of those that the executor has yet to answer. */
  get unanswered(): number[] {
    return [...this.#sent.keys()];
  }

  /** Sends a request now. `requester` is settled exactly once, unless this throws. */
  send(compose: Compose, requester: Requester): Request {
    const request = { id: 0, requester, ordinal: ++this.#made };
    const encoder = this.session.newEncoder();
    this.#transmit(request, encoder, compose(encoder));
    return request;
  }

  /** Sends a request as it is now, but after the natural calls that were written before it. */
  sendInTurn(compose: Compose, requester: Requester): Request {
    const { deferred, handles, calls } = this.session;
    // The program's calls may be waiting for a callback, which may in turn be waiting for this.
    if (!deferred || (calls.within !== 0 && !calls.current)) {
      deferred?.flush();
      return this.send(compose, requester);
    }
    const request = { id: 0, requester, ordinal: ++this.#made };
    const encoder = this.session.newEncoder();
    const message = compose(encoder);
    // Its handles must still be there when it arrives, whatever the program releases meanwhile.
    const letGo = handles.postponeReleases();
    this.#unsent.add(request);
    deferred.inTurn(() => {
      try {
        if (this.#unsent.delete(request)) this.#transmit(request, encoder, message);
      } catch (error) {
        requester.settle({ type: 'abort', reason: error as FarcallError });
      }
      letGo();
    });
    return request;
  }

  /** Settles a request without waiting for the executor, and tells it to stop. */
  abort(request: Request, reason: FarcallError): void {
    if (this.#sent.delete(request.id)) {
      this.session.link.post([Outgoing.cancel, integer(request.id)]);
    } else if (!this.#unsent.delete(request)) {
      return;
    }
    this.#settle(request, { type: 'abort', reason });
  }

  /** Gives the way to abort every request that is made from now on. */
  checkpoint(): (reason: FarcallError) => void {
    const made = this.#made;
    return (reason) => {
      for (const request of this.#all) if (request.ordinal > made) this.abort(request, reason);
    };
  }

  abortAll(reason: FarcallError): void {
    for (const request of this.#all) this.abort(request, disconnected(reason));
  }

  receive(message: Result | Failure | Progress): void {
    const request = this.#sent.get(message.request);
    if (!request) {
      this.session.handles.discard(valuesIn(message));
    } else if (message.type === 'result' || message.type === 'error') {
      this.#sent.delete(request.id);
      this.#settle(request, message);
    } else {
      request.requester.progress?.(message);
    }
  }

  get #all(): Request[] {
    return [...this.#sent.values(), ...this.#unsent];
  }

  #settle(request: Request, outcome: Outcome): void {
    this.session.swallowed.settled(request.id, outcome);
    request.requester.settle(outcome);
  }

  #transmit(request: Request, encoder: Encoder, message: Wire[]): void {
    request.id = ++this.#lastId;
    message[1] = integer(request.id);
    this.#sent.set(request.id, request);
    try {
      this.session.send(encoder, message);
    } catch (error) {
      this.#sent.delete(request.id);
      throw error;
    }
  }
}

/** Each caller gets its own error, with its own stack. */
export function disconnected(reason: FarcallError): FarcallError {
  return new FarcallError('DISCONNECTED', reason.message);
}
