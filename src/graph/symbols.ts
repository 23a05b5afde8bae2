// Hermes lacks these symbols. Babel, esbuild and TypeScript all find them under these keys.
for (const name of ['asyncIterator', 'dispose', 'asyncDispose']) {
  if (!(name in Symbol)) Reflect.set(Symbol, name, Symbol.for(`Symbol.${name}`));
}
