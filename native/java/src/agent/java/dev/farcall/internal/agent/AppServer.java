package dev.farcall.internal.agent;

import dev.farcall.internal.connection.Server;
import dev.farcall.internal.connection.Token;
import dev.farcall.internal.host.Arguments;
import dev.farcall.internal.platform.Loaders;
import java.io.IOException;

/** Serves an app from outside. Its clients' calls have the app's own context loader. */
class AppServer extends Server {
  private final Loaders loaders;

  AppServer(Arguments arguments, Token token, Loaders loaders) throws IOException {
    super(arguments.executor(loaders), token, Math.max(0, arguments.port), null);
    this.loaders = loaders;
  }

  /** The connection's other threads inherit it. */
  @Override
  protected void clientCame() {
    Thread.currentThread().setContextClassLoader(loaders.current().get(0));
  }
}
