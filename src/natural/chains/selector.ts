// How an Objective-C selector is spelled as a JavaScript name: `$` for each colon, and the last
// one may be left out. Underscores stay underscores.

/** The shortest name for a selector: `insertObject:atIndex:` is `insertObject$atIndex`. */
export function spellSelector(selector: string): string {
  return selector.replace(/(?<!:):$/, '').replaceAll(':', '$');
}

/** The selector that a call means. A name that has a colon in it is taken as it is. */
export function selectorOf(name: string, argumentCount: number): string {
  if (name.includes(':')) return name;
  const selector = name.replaceAll('$', ':');
  const takesArguments = argumentCount > 0 || selector !== name;
  return takesArguments && !selector.endsWith(':') ? `${selector}:` : selector;
}

/** The selector that sets a property. */
export function setterOf(property: string): string {
  return `set${property.charAt(0).toUpperCase()}${property.slice(1)}:`;
}
