// What Objective-C's headers declare. `farcall types` reads them, and the file that it writes
// carries them, so an app needs no clang.
import 'dart:convert';

import '../graph/step.dart';
import '../graph/value.dart';

/// Makes Objective-C calls use the declarations in [json], besides those that they have. A file
/// from `farcall types` calls this in its `useHeaders()`, and nothing else needs to.
void useDeclarations(String json) {
  if (!_texts.add(json)) return;
  final parts = (jsonDecode(json) as Map<String, Object?>).cast<String, Map<String, Object?>>();
  for (final MapEntry(:key, :value) in parts['names']!.entries) {
    if (value case [final String kind, final String text]) declaredNames[key] = (kind, text);
  }
  for (final MapEntry(:key, :value) in parts['parameters']!.entries) {
    (_parameters[key] ??= {}).addAll([
      for (final entry in value as List<Object?>)
        if (entry case [final String role, final int index, final String owner, final String type])
          (role: role, index: index, owner: owner, type: type),
    ]);
  }
  for (final MapEntry(:key, :value) in parts['signatures']!.entries) {
    (_signatures[key] ??= {}).addAll({
      for (final entry in value as List<Object?>)
        if (entry case [final String protocol, final String signature]) protocol: signature,
    });
  }
}

typedef _Parameter = ({String role, int index, String owner, String type});

final _texts = Set<String>.identity();
final _parameters = <String, Set<_Parameter>>{};

/// By selector, and then by the protocol that declares it.
final _signatures = <String, Map<String, String>>{};

/// For each constant and function, its kind and its text: a value, a declaration or a reason.
final declaredNames = <String, (String, String)>{};

/// A step, and for each of its values the pairs of a class and the type that it declares.
typedef DeclaredStep = (Step, List<List<String>>);

/// [step] with what the headers say of its arguments. Null if they say nothing.
DeclaredStep? declare(Step step) {
  final Step(:op, :target, :name, :option, :values) = step;
  if (_texts.isEmpty || name == null || values.isEmpty) return null;
  if (op == Op.subclass) {
    final signed = [_withSignatures(values.first, _wordsOf(name)), ...values.skip(1)];
    return (Step(op, name: name, option: option, values: signed), const []);
  }
  if (op != Op.invoke && op != Op.set) return null;
  final selector = op == Op.set ? 'set${name[0].toUpperCase()}${name.substring(1)}:' : name;
  final args = <Value>[];
  final types = <List<String>>[];
  for (final (index, value) in values.indexed) {
    final here = _parameters[selector]?.where((it) => it.index == index) ?? const <_Parameter>[];
    args.add(
      _withSignatures(value, [
        for (final it in here)
          if (it.role == 'delegate') it.type,
      ]),
    );
    types.add([
      for (final it in here)
        if (it.role == 'variadic' || it.role == _roleOf(value)) ...[it.owner, it.type],
    ]);
  }
  // Only a message's arguments can be declared, so such an assignment becomes its setter.
  final isMessage = op == Op.invoke || types.first.isNotEmpty;
  return (
    Step(
      isMessage ? Op.invoke : op,
      target: target,
      name: isMessage ? selector : name,
      values: args,
    ),
    types,
  );
}

/// The kind of parameter for which this value needs a type.
String? _roleOf(Value value) => switch (value) {
  Scalar(value: null) => 'nullable',
  MapValue() => 'struct',
  FunctionValue() || Slot() || HandleReference() || Emitter() => 'block',
  _ => null,
};

List<String> _wordsOf(String type) => type.split(RegExp(r'\W+'));

/// States a delegate's signatures: those of [protocols], or else those on which all agree.
Value _withSignatures(Value value, List<String> protocols) {
  if (value is CastValue) {
    return CastValue(value.type, _withSignatures(value.value, _wordsOf(value.type)));
  }
  if (value is! MethodsValue) return value;
  final signatures = {...value.signatures};
  for (final selector in value.methods.keys) {
    final all = _signatures[selector] ?? const {};
    final named = {...protocols.map((it) => all[it]).nonNulls};
    // A name with no colon, such as `count`, may well be the object's own.
    final fitting = named.isNotEmpty || !selector.contains(':') ? named : {...all.values};
    if (fitting.length == 1) signatures[selector] ??= fitting.single;
  }
  return MethodsValue(value.target, value.methods, signatures, isNatural: value.isNatural);
}
