import 'statements.dart';

const _name = r'[A-Za-z_$][\w$]*';
const _type = '(?:$_name\\.)?$_name(?:<[^=]*>)?\\??';

final _import = RegExp('''^import\\s+(['"])(.*?)\\1(.*)\$''', dotAll: true);
final _statement = RegExp(r'^(if|else|for|await\s+for|while|do|switch|try|return|assert)\b');
final _expression = RegExp(r'^(await|throw|new)\b');
final _variable = RegExp(
  '^(?:late\\s+)?(?:(?:var|final|const)\\s+(?:($_type)\\s+)?|($_type)\\s+)($_name)\\s*(=.*)?\$',
  dotAll: true,
);
final _typeDeclaration = RegExp(
  '^(?:(?:abstract|base|final|interface|mixin|sealed)\\s+)*'
  '(?:class|enum|mixin|typedef|extension(?:\\s+type)?)\\s+($_name)',
);
final _function = RegExp('^(?:$_type\\s+)?($_name)(?:<[^(]*>)?\\(');
final _body = RegExp(r'^\s*(?:a?sync\*?\s*)?(=>|\{)');

/// The library that the REPL's VM runs. Each entry gives a new one, which is hot-reloaded.
///
/// What an entry declares is declared at the top level, where a reload keeps its value, and where
/// a callback from an earlier entry shares it with later ones.
final class Program {
  const Program() : this._(0, const {}, const {}, const []);

  const Program._(this._entry, this._imports, this._declarations, this._statements);

  final int _entry;
  final Set<String> _imports;

  /// By name, so that a new one replaces the old.
  final Map<String, String> _declarations;
  final List<String> _statements;

  /// This program with [statements] as its entry. If the last is an expression, it is the result.
  Program next(List<String> statements) {
    final program = Program._(_entry + 1, {..._imports}, {..._declarations}, []);
    for (final (index, statement) in statements.indexed) {
      if (_statement.hasMatch(statement)) {
        program._statements.add('$statement;');
      } else if (_expression.hasMatch(statement) || !program._declare(statement)) {
        program._statements.add(
          index == statements.length - 1 ? 'return\n$statement;' : '$statement;',
        );
      }
    }
    return program;
  }

  /// Each entry has a function of its own name, so that its closures are never taken for another's.
  String get source => '''
import 'dart:async';
import 'dart:convert';
import 'dart:io';
import 'dart:math';
import 'dart:typed_data';
import 'package:farcall/io.dart';
import 'package:farcall/src/repl/repl.dart' as \$repl;
${_imports.join('\n')}
void main(List<String> args) => \$repl.serve(args, \$entry);
${_declarations.containsKey('connection') ? '' : 'Connection get connection => Farcall.defaultConnection!;'}
${_declarations.values.join('\n')}
Future<dynamic> \$entry() => \$entry$_entry();
Future<dynamic> \$entry$_entry() async {
${_statements.join('\n')}
}
''';

  bool _declare(String statement) {
    if (_import.firstMatch(statement) case final import?) {
      final uri = '${Uri.base.resolve(import[2]!)}'.replaceAll("'", '%27');
      _imports.add("import r'$uri'${import[3]};");
    } else if (_typeDeclaration.firstMatch(statement) case final type?) {
      _declarations[type[1]!] = statement.endsWith('}') ? statement : '$statement;';
    } else if (_variable.firstMatch(statement) case final variable?) {
      final [type, plainType, name, initializer] = variable.groups([1, 2, 3, 4]);
      // A top-level initializer cannot await, so the entry assigns it, and no type is inferred.
      final declared = type ?? plainType ?? 'dynamic';
      _declarations[name!] =
          '${declared.endsWith('?') || declared == 'dynamic' ? '' : 'late '}$declared $name;';
      if (initializer != null) _statements.add('$name $initializer;');
    } else if (_functionIn(statement) case (final name, final isArrow)) {
      _declarations[name] = isArrow ? '$statement;' : statement;
    } else {
      return false;
    }
    return true;
  }
}

/// A function looks like a call, up to the end of its parameters.
(String name, bool isArrow)? _functionIn(String statement) {
  final head = _function.firstMatch(statement);
  if (head == null) return null;
  final body = _body.firstMatch(statement.substring(tokenEnd(statement, head.end - 1) ?? 0));
  return body == null ? null : (head[1]!, body[1] == '=>');
}
