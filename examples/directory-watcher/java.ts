// A plugin with no native code: it reports files that appear in the current folder, or leave it.
//   farcall run examples/directory-watcher/java.ts
import { type Connection, live, type Untyped } from 'farcall';

type Change = { kind: 'created' | 'deleted'; name: string };

export async function* watchDirectory(
  connection: Connection<'java'>,
  folder: string,
): AsyncGenerator<Change> {
  const { java } = live(connection);
  const { Paths, StandardWatchEventKinds: Kinds } = java.nio.file;
  const path = Paths.get(folder);
  await using watcher = path.getFileSystem().newWatchService();
  await path.register(watcher, Kinds.ENTRY_CREATE, Kinds.ENTRY_DELETE);
  console.error(`Watching ${folder}`);

  for (;;) {
    // take() blocks, so it must not hold up the connection's own thread.
    const key = await watcher.take().$.execute({ thread: 'background' });
    // One round trip reads every event, and rearms the key.
    const events = key.pollEvents().$.each((event: Untyped) => ({
      kind: event.kind().name(),
      name: java.util.Objects.toString(event.context()),
    }));
    key.reset();
    for (const { kind, name } of await events) {
      if (kind === 'OVERFLOW') throw new Error('Changes came too fast, and some were missed.');
      yield { kind: kind === 'ENTRY_CREATE' ? 'created' : 'deleted', name };
    }
  }
}

export default async (connection: Connection<'java'>): Promise<void> => {
  for await (const { kind, name } of watchDirectory(connection, process.cwd()))
    console.log(kind, name);
};
