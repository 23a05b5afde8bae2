// What Tab needs to know of Dart's own names. None of the user's code runs.
import 'dart:io';
import 'dart:mirrors';

/// The public names that importing the library gives.
Iterable<String> namesIn(String uri) => _public(_exportsOf(_libraryAt(uri)).keys);

/// The value of one of the REPL's variables. It throws if that has none.
Object? variableNamed(String name) {
  final library = _libraryAt('${Platform.script}')!;
  return library.getField(MirrorSystem.getSymbol(name, library)).reflectee;
}

Iterable<String> membersOf(Object? value) => _public(reflect(value).type.instanceMembers.keys);

Iterable<String> membersOfClass(Type type) => _public(reflectClass(type).instanceMembers.keys);

/// The static members and named constructors of the class, or null if no library has it.
Iterable<String>? staticMembersOf(String name, Iterable<String> libraries) {
  final found = libraries.map((uri) => _exportsOf(_libraryAt(uri))[Symbol(name)]);
  final type = found.whereType<ClassMirror>().firstOrNull;
  if (type == null) return null;
  return _public([
    ...type.staticMembers.keys,
    for (final method in type.declarations.values.whereType<MethodMirror>())
      if (method.isConstructor) method.constructorName,
  ]);
}

LibraryMirror? _libraryAt(String uri) => currentMirrorSystem().libraries[Uri.parse(uri)];

/// [within] holds the libraries on the way here, since they may export each other.
Map<Symbol, DeclarationMirror> _exportsOf(LibraryMirror? library, [Set<Uri> within = const {}]) {
  if (library == null || within.contains(library.uri)) return const {};
  return {
    ...library.declarations,
    for (final export in library.libraryDependencies.where((it) => it.isExport))
      ...{
        ..._exportsOf(export.targetLibrary, {...within, library.uri}),
      }..removeWhere((name, _) => !_passes(export, name)),
  };
}

bool _passes(LibraryDependencyMirror export, Symbol name) {
  Iterable<Symbol> listed({required bool isShow}) =>
      export.combinators.where((it) => it.isShow == isShow).expand((it) => it.identifiers);
  final shown = listed(isShow: true);
  return (shown.isEmpty || shown.contains(name)) && !listed(isShow: false).contains(name);
}

Iterable<String> _public(Iterable<Symbol> symbols) =>
    symbols.map(MirrorSystem.getName).where((name) => !name.startsWith('_'));
