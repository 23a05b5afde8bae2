import 'statements.dart';

const _name = r'[A-Za-z_$][\w$]*';
const _type = '(?:$_name\\.)?$_name(?:<[^=]*>)?\\??';

final _import = RegExp('''^import\\s+(['"])(.*?)\\1(.*)\$''', dotAll: true);
final _prefix = RegExp('\\bas\\s+($_name)');
final _statement = RegExp(r'^(if|else|for|await\s+for|while|do|switch|try|return|assert)\b');
final _expression = RegExp(r'^(await|throw|new)\b');
final _variable = RegExp(
  '^(?:late\\s+)?(?:(?:var|final|const)\\s+(?:($_type)\\s+)?|($_type)\\s+)($_name)\\s*(?:=(.*))?\$',
  dotAll: true,
);
final _typeDeclaration = RegExp(
  '^(?:(?:abstract|base|final|interface|mixin|sealed)\\s+)*'
  '(?:class|enum|mixin|typedef|extension(?:\\s+type)?)\\s+($_name)',
);
final _function = RegExp('^(?:$_type\\s+)?($_name)(?:<[^(]*>)?\\(');
final _body = RegExp(r'^\s*(?:a?sync\*?\s*)?(=>|\{)');
final _mention = RegExp(r'(?<!\w|[^.]\.)[A-Za-z_][\w$]*');

const _dartLibraries = ['dart:async', 'dart:convert', 'dart:io', 'dart:math', 'dart:typed_data'];
const farcallLibrary = 'package:farcall/io.dart';

const _prelude = r'''
late dynamic Function(String) $scope;
T $infer<T>(String name, Future<(T,)> Function() _) =>
    throw StateError('$name has no value, because its declaration failed.');''';

/// The words of [code] that may be top-level names.
Set<String> mentionsIn(String code) => {for (final match in _mention.allMatches(code)) match[0]!};

/// The library that the REPL's VM runs. Each entry gives a new one, which is hot-reloaded.
///
/// What an entry declares is declared at the top level, where a reload keeps its value, and where
/// a callback from an earlier entry shares it with later ones.
///
/// A top-level initializer cannot await, so the entry assigns each variable. Its type comes from a
/// witness: a hidden variable that has the same initializer inside a function that never runs.
final class Program {
  Program() : _entry = 0;

  /// A copy of [last], with [statements] as its entry. If they end with an expression, the entry
  /// gives a record of its value.
  Program.after(Program last, List<String> statements) : _entry = last._entry + 1 {
    provided.addAll(last.provided);
    usesFarcall = last.usesFarcall;
    _imports.addAll(last._imports);
    _declarations.addAll(last._declarations);
    _witnesses.addAll(last._witnesses);
    _witnessOf.addAll(last._witnessOf);
    for (final (index, statement) in statements.indexed) {
      if (_statement.hasMatch(statement)) {
        _statements.add('$statement;');
      } else if (_expression.hasMatch(statement) || !_declare(statement)) {
        final isLast = index == statements.length - 1;
        // Anything fits `void`, and the record keeps the function from awaiting a future.
        _statements.add(
          isLast ? 'void \$value =\n$statement;\nreturn (\$value as dynamic,);' : '$statement;',
        );
      }
    }
  }

  /// The names whose values the REPL provides, unless the user has declared them.
  final provided = <String>{};

  /// Whether it imports farcall, which takes seconds to compile.
  bool usesFarcall = false;

  final int _entry;
  final _imports = <({String uri, String clauses})>{};

  /// By name, so that a new one replaces the old.
  final _declarations = <String, String>{};

  /// The declaration of every witness so far, since a later one may depend on it.
  final _witnesses = <String, String>{};
  final _witnessOf = <String, String>{};
  final _statements = <String>[];

  Iterable<String> get names => {...provided, ..._declarations.keys, ..._prefixes};

  Iterable<String> get variables => _witnessOf.keys;

  /// The libraries whose names are in scope without a prefix.
  Iterable<String> get libraries => [
    'dart:core',
    ..._dartLibraries,
    for (final (:uri, :clauses) in _imports)
      if (!clauses.contains(_prefix)) uri,
  ];

  /// Whether it imports a library that may itself use farcall.
  bool get importsUserCode => _imports.any((import) => !import.uri.startsWith('dart:'));

  String get source => [_visibleSource, ..._witnesses.values, ''].join('\n');

  /// The witness that this line of [source] is in, if any.
  String? witnessAt(int line) {
    var end = _linesIn(_visibleSource);
    if (line <= end) return null;
    return _witnesses.keys.where((it) => line <= (end += _linesIn(_witnesses[it]!))).firstOrNull;
  }

  /// Gives up a type that can no longer be inferred.
  void makeDynamic(String witness) => _witnesses[witness] = 'dynamic $witness;';

  Iterable<String> get _prefixes =>
      _imports.map((import) => _prefix.firstMatch(import.clauses)?[1]).nonNulls;

  /// Each entry has a function of its own name, so that its closures are never taken for another's.
  String get _visibleSource {
    final given = {
      'main': 'void main() {}',
      if (usesFarcall) 'connection': 'Connection get connection => Farcall.defaultConnection!;',
      for (final name in provided) name: "dynamic get $name => \$scope(r'$name');",
    }..removeWhere((name, _) => _prefixes.contains(name));
    return [
      for (final uri in [..._dartLibraries, if (usesFarcall) farcallLibrary]) "import '$uri';",
      for (final (:uri, :clauses) in _imports) "import r'$uri'$clauses;",
      _prelude,
      ...{...given, ..._declarations}.values,
      'Future<dynamic> \$entry(dynamic Function(String) scope) {',
      '\$scope = scope; return \$entry$_entry(); }',
      'Future<dynamic> \$entry$_entry() async {',
      ..._statements,
      '}',
    ].join('\n');
  }

  bool _declare(String statement) {
    if (_import.firstMatch(statement) case final import?) {
      final uri = '${Uri.base.resolve(import[2]!)}'.replaceAll("'", '%27');
      _imports.add((uri: uri, clauses: import[3]!));
    } else if (_typeDeclaration.firstMatch(statement) case final type?) {
      _define(type[1]!, statement.endsWith('}') ? statement : '$statement;');
    } else if (_variable.firstMatch(statement) case final variable?) {
      final [type, plainType, name, initializer] = variable.groups([1, 2, 3, 4]);
      _declareVariable(name!, type ?? plainType, initializer?.trim());
    } else if (_functionIn(statement) case (final name, final isArrow)) {
      _define(name, isArrow ? '$statement;' : statement);
    } else {
      return false;
    }
    return true;
  }

  void _define(String name, String declaration) {
    if (_declarations[name] != declaration) _replace(name);
    _declarations[name] = declaration;
    _witnessOf.remove(name);
  }

  /// A function or a type has no witness, so what was inferred from its old form is lost.
  void _replace(String name) {
    if (!_declarations.containsKey(name) || _witnessOf.containsKey(name)) return;
    final users = _witnesses.keys.where((it) => mentionsIn(_witnesses[it]!).contains(name));
    users.toList().forEach(makeDynamic);
  }

  void _declareVariable(String name, String? type, String? initializer) {
    _replace(name);
    final witness = '\$${_witnesses.length}$name';
    final mentions = mentionsIn(initializer ?? '');
    // In `var x = x.length`, one variable holds both values.
    if (type == null && initializer != null && !mentions.contains(name)) {
      // The variables that it mentions keep the types that they have now.
      final locals = mentions
          .where(_witnessOf.containsKey)
          .map((it) => 'var $it = ${_witnessOf[it]};');
      _witnesses[witness] =
          "var $witness = \$infer(r'$name', () async { ${locals.join(' ')} return ($initializer,); });";
      _declarations[name] = 'var $name = $witness;';
    } else {
      final declared = type ?? 'dynamic';
      final head = declared.endsWith('?') || declared == 'dynamic' ? declared : 'late $declared';
      _witnesses[witness] = '$head $witness;';
      _declarations[name] = '$head $name;';
    }
    _witnessOf[name] = witness;
    if (initializer != null) _statements.add('$name = $initializer;');
  }
}

int _linesIn(String text) => RegExp(r'\r\n?|\n').allMatches(text).length + 1;

/// A function looks like a call, up to the end of its parameters.
(String name, bool isArrow)? _functionIn(String statement) {
  final head = _function.firstMatch(statement);
  if (head == null) return null;
  final body = _body.firstMatch(statement.substring(tokenEnd(statement, head.end - 1) ?? 0));
  return body == null ? null : (head[1]!, body[1] == '=>');
}
