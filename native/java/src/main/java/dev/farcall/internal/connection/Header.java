package dev.farcall.internal.connection;

/** What a {@code RUN} or a {@code STREAM} says besides its graph. */
final class Header {
  final long id;
  final int lane;

  /** The call whose callback made the request, or 0. */
  final long within;

  final int flags;

  Header(long id, int lane, long within, int flags) {
    this.id = id;
    this.lane = lane;
    this.within = within;
    this.flags = flags;
  }
}
