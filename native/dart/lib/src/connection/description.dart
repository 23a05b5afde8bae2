// What an executor says about itself and its classes.

typedef _Json = Map<String, Object?>;

/// What the executor holds for one connection.
typedef Stats = ({int handles, int callbacks, int streams});

/// A call that was cancelled, and whose native code has not returned: its number in the protocol,
/// and the name of the thread that it holds.
typedef AbandonedCall = ({int request, String thread});

/// A class's public members, inherited ones too. Types are erased, and spelled as in source.
/// Generic types, signatures and the names of parameters are null unless `details` asked for them.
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
      fields = _listOf<_Json>(json['fields']).map(FieldDescription._).toList(),
      typeParameters = _namesOf(json['typeParameters']),
      genericSupertypes = _namesOf(json['genericSupertypes']);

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
  final List<String>? typeParameters;
  final List<String>? genericSupertypes;
}

final class ConstructorDescription {
  ConstructorDescription._(_Json json)
    : parameters = _listOf(json['parameters']),
      isVariadic = json['variadic'] as bool,
      signature = json['signature'] as String?,
      parameterNames = _namesOf(json['parameterNames']),
      genericParameters = _namesOf(json['genericParameters']),
      typeParameters = _namesOf(json['typeParameters']);

  final List<String> parameters;
  final bool isVariadic;
  final String? signature;
  final List<String>? parameterNames;
  final List<String>? genericParameters;
  final List<String>? typeParameters;
}

final class MethodDescription extends ConstructorDescription {
  MethodDescription._(super.json)
    : name = json['name'] as String,
      isStatic = json['static'] as bool,
      isAbstract = json['abstract'] as bool,
      returns = json['returns'] as String,
      genericReturns = json['genericReturns'] as String?,
      super._();

  final String name;
  final bool isStatic;
  final bool isAbstract;
  final String returns;
  final String? genericReturns;
}

final class FieldDescription {
  FieldDescription._(_Json json)
    : name = json['name'] as String,
      isStatic = json['static'] as bool,
      isFinal = json['final'] as bool,
      type = json['type'] as String,
      signature = json['signature'] as String?,
      genericType = json['genericType'] as String?;

  final String name;
  final bool isStatic;
  final bool isFinal;
  final String type;
  final String? signature;
  final String? genericType;
}

const readDescription = ClassDescription._;

Stats readStats(Map<String, int> counts) => (
  handles: counts['handles']!,
  callbacks: counts['callbacks']!,
  streams: counts['streams']!,
);

AbandonedCall readAbandonedCall(Map<String, Object?> json) => (
  request: json['request'] as int,
  thread: json['thread'] as String,
);

List<String>? _namesOf(Object? json) => json == null ? null : _listOf(json);

List<T> _listOf<T>(Object? json) => List.from(json as List<Object?>);
