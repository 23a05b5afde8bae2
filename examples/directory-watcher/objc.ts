// A plugin with no native code: it reports files that appear in the current folder, or leave it.
// Foundation has no watcher, so a timer on the main run loop says when to look.
//   farcall run examples/directory-watcher/objc.ts --objc
import { type Connection, live, type NativeHandle } from 'farcall';

type Change = { kind: 'created' | 'deleted'; name: string };

export async function* watchDirectory(
  objc: Connection<'objc'>,
  folder: string,
): AsyncGenerator<Change> {
  const files = live(objc).NSFileManager.defaultManager();
  const listing = async (): Promise<Set<string>> =>
    new Set(await files.contentsOfDirectoryAtPath$error(folder).$.copy());
  let before = await listing();
  console.error(`Watching ${folder}`);

  // Only the latest tick matters, and the main thread must never wait for us.
  const ticks = objc.stream<NativeHandle>(
    (ctx, emit) => {
      const timer = ctx
        .classFromString('NSTimer')
        .invoke('scheduledTimerWithTimeInterval:repeats:block:', [0.1, true, emit]);
      return () => timer.invoke('invalidate');
    },
    { thread: 'main', buffer: 1, overflow: 'dropOldest' },
  );
  for await (const timer of ticks) {
    timer.release();
    const now = await listing();
    for (const name of now) if (!before.has(name)) yield { kind: 'created', name };
    for (const name of before) if (!now.has(name)) yield { kind: 'deleted', name };
    before = now;
  }
}

export default async (objc: Connection<'objc'>): Promise<void> => {
  for await (const { kind, name } of watchDirectory(objc, process.cwd())) console.log(kind, name);
};
