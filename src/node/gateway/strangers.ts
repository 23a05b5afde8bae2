import type { Socket } from 'node:net';

const MAX_STRANGERS = 64;
const PATIENCE_MS = 5000;

/**
 * Sockets that have not yet shown the token. Each has a few seconds, and the oldest makes room
 * for a new one, so idle strangers cannot lock a real client out.
 */
export class Strangers {
  readonly #timers = new Map<Socket, NodeJS.Timeout>();

  add(socket: Socket): void {
    const [oldest] = this.#timers.keys();
    if (oldest && this.#timers.size >= MAX_STRANGERS) this.#drop(oldest);
    this.#timers.set(
      socket,
      setTimeout(() => this.#drop(socket), PATIENCE_MS),
    );
    socket.once('close', () => this.admit(socket));
  }

  admit(socket: Socket): void {
    clearTimeout(this.#timers.get(socket));
    this.#timers.delete(socket);
  }

  dropAll(): void {
    for (const socket of this.#timers.keys()) this.#drop(socket);
  }

  #drop(socket: Socket): void {
    this.admit(socket);
    socket.destroy();
  }
}
