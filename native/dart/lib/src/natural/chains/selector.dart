/// The selector that a call means: `$` stands for each colon, and the last one may be left out.
/// A name that has a colon in it is taken as it is.
String selectorOf(String name, int argumentCount) {
  if (name.contains(':')) return name;
  final selector = name.replaceAll(r'$', ':');
  final takesArguments = argumentCount > 0 || selector != name;
  return takesArguments && !selector.endsWith(':') ? '$selector:' : selector;
}
