// A plugin with no native code: it reports files that appear in the current folder, or leave it.
//   farcall run examples/directory-watcher/java.ts
import type { Connection, NativeHandle } from 'farcall';

type Change = { kind: 'created' | 'deleted'; name: string };

export async function* watchDirectory(
  java: Connection<'java'>,
  folder: string,
): AsyncGenerator<Change> {
  const setUp = java.context();
  const path = setUp.classFromString('java.nio.file.Paths').invoke('get', [folder]);
  const kinds = setUp.classFromString('java.nio.file.StandardWatchEventKinds');
  const service = path.invoke('getFileSystem').invoke('newWatchService');
  path.invoke('register', [service, kinds.get('ENTRY_CREATE'), kinds.get('ENTRY_DELETE')]);
  setUp.returnVar = service;
  using watcher = await setUp.execute<NativeHandle>();
  console.error(`Watching ${folder}`);

  // Recorded once, and executed for each batch: wait, read every event, and rearm the key.
  const batch = java.context();
  const key = batch.use(watcher).invoke('take');
  batch.returnVar = key.invoke('pollEvents').each((event) => ({
    kind: event.invoke('kind').invoke('name'),
    name: batch.classFromString('java.util.Objects').invoke('toString', [event.invoke('context')]),
  }));
  key.invoke('reset');

  try {
    for (;;) {
      // take() blocks, so it must not hold up the connection's own thread.
      const events = await batch.execute<{ kind: string; name: string }[]>({
        thread: 'background',
      });
      for (const { kind, name } of events) {
        if (kind === 'OVERFLOW') throw new Error('Changes came too fast, and some were missed.');
        yield { kind: kind === 'ENTRY_CREATE' ? 'created' : 'deleted', name };
      }
    }
  } finally {
    const tearDown = java.context();
    tearDown.use(watcher).invoke('close');
    await tearDown.execute();
  }
}

export default async (java: Connection<'java'>): Promise<void> => {
  for await (const { kind, name } of watchDirectory(java, process.cwd())) console.log(kind, name);
};
