// What an executor says about itself and its classes.

typedef _Json = Map<String, Object?>;

/// What the executor holds for one connection.
typedef Stats = ({int handles, int callbacks, int streams});

/// A class's public members, inherited ones too. Types are erased, and spelled as in source.
final class ClassDescription {
  ClassDescription._(_Json json)
    : name = json['name'] as String,
      kind = json['kind'] as String,
      isAbstract = json['abstract'] as bool,
      supertypes = _listOf(json['supertypes']),
      functional = json['functional'] as String?,
      nested = _listOf(json['nested']),
      constructors = _listOf<_Json>(json['constructors']).map(ConstructorDescription._).toList(),
      methods = _listOf<_Json>(json['methods']).map(MethodDescription._).toList(),
      fields = _listOf<_Json>(json['fields']).map(FieldDescription._).toList();

  final String name;

  /// `'class'`, `'interface'` or `'enum'`.
  final String kind;
  final bool isAbstract;

  /// Every class and interface above it, nearest first.
  final List<String> supertypes;

  /// The one abstract method of an interface that a function can implement.
  final String? functional;

  /// The simple names of its nested classes.
  final List<String> nested;
  final List<ConstructorDescription> constructors;
  final List<MethodDescription> methods;
  final List<FieldDescription> fields;
}

final class ConstructorDescription {
  ConstructorDescription._(_Json json)
    : parameters = _listOf(json['parameters']),
      isVariadic = json['variadic'] as bool;

  final List<String> parameters;
  final bool isVariadic;
}

final class MethodDescription extends ConstructorDescription {
  MethodDescription._(super.json)
    : name = json['name'] as String,
      isStatic = json['static'] as bool,
      isAbstract = json['abstract'] as bool,
      returns = json['returns'] as String,
      super._();

  final String name;
  final bool isStatic;
  final bool isAbstract;
  final String returns;
}

final class FieldDescription {
  FieldDescription._(_Json json)
    : name = json['name'] as String,
      isStatic = json['static'] as bool,
      isFinal = json['final'] as bool,
      type = json['type'] as String;

  final String name;
  final bool isStatic;
  final bool isFinal;
  final String type;
}

const readDescription = ClassDescription._;

Stats readStats(Map<String, int> counts) => (
  handles: counts['handles']!,
  callbacks: counts['callbacks']!,
  streams: counts['streams']!,
);

List<T> _listOf<T>(Object? json) => List.from(json as List<Object?>);
