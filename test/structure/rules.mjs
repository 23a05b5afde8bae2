// The rules that imports must keep. Each takes what importsOf gives, and lists what breaks it.
import { dirname } from 'node:path';

/**
 * A table has one layer on each line, lowest first: a folder, and any of its sub-folders that are
 * part of it. A file may import from its own layer and from earlier ones, so layers form no cycle.
 */
export function againstLayers(imports, table) {
  const layers = table.split('\n').map((line) => line.replace(/#.*/, '').match(/\S+/g) ?? []);
  const rankOf = (file) => layers.findIndex((folders) => folders.includes(dirname(file)));
  const [listed, present] = [layers.flat(), new Set([...imports.keys()].map(dirname))];
  return [
    ...[...present]
      .filter((name) => !listed.includes(name))
      .map((name) => `${name} is not in the table`),
    ...listed
      .filter((name) => !present.has(name))
      .map((name) => `${name} is in the table, but has no source`),
    ...layers.flatMap(([first, ...rest]) =>
      rest
        .filter((name) => !name.startsWith(`${first}/`))
        .map((name) => `${name} is not inside ${first}, so it needs a line of its own`),
    ),
    ...[...imports].flatMap(([file, found]) =>
      found
        .filter(({ to }) => to && rankOf(file) >= 0 && rankOf(to) > rankOf(file))
        .map(({ to }) => `${file} imports ${to}, which is in a later layer`),
    ),
  ];
}

/** The rings of files that each need the next in order to load. */
export function cyclesAtLoad(imports) {
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) return [[...path.slice(path.indexOf(file)), file].join(' → ')];
    if (done.has(file)) return [];
    done.add(file);
    const needed = (imports.get(file) ?? []).filter(({ atLoad }) => atLoad);
    return needed.flatMap(({ to }) => visit(to, [...path, file]));
  };
  return [...imports.keys()].flatMap((file) => visit(file, []));
}

/** The forbidden packages and libraries that `entry` imports, directly or not. */
export function forbiddenFrom(imports, entry, isForbidden) {
  const reached = new Set([entry]);
  const problems = [];
  for (const file of reached) {
    for (const { to, external } of imports.get(file)) {
      if (to) reached.add(to);
      else if (isForbidden(external)) problems.push(`${file} imports ${external}`);
    }
  }
  return problems;
}
