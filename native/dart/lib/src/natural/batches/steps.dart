// Walks over the values in a step.
import '../../graph/handle.dart';
import '../../graph/step.dart';
import '../../graph/value.dart';

/// Calls [visit] for [value] and for every value inside it.
void visitValue(Value value, void Function(Value part) visit) {
  visit(value);
  for (final part in partsOf(value)) {
    visitValue(part, visit);
  }
}

/// A copy of [value] in which [replace] has been asked about each part, from the outside in.
Value mapValue(Value value, Value Function(Value part) replace) {
  Value map(Value inner) => mapValue(inner, replace);
  return switch (replace(value)) {
    ListValue(:final items, :final source) => ListValue(items.map(map).toList(), source),
    MapValue(:final entries, :final source) => MapValue([
      for (final (key, item) in entries) (map(key), map(item)),
    ], source),
    CastValue(:final type, :final value) => CastValue(type, map(value)),
    final leaf => leaf,
  };
}

/// A copy of [step] with another [target], and its values mapped as by [mapValue].
Step mapStep(Step step, Reference? target, Value Function(Value part) replace) => Step(
  step.op,
  target: target,
  name: step.name,
  number: step.number,
  option: step.option,
  values: [for (final value in step.values) mapValue(value, replace)],
);

Value referenceTo(NativeHandle? handle) => handle == null ? nil : HandleReference(handle);
