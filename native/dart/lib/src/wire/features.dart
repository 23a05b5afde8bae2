import '../graph/error.dart';
import '../graph/step.dart';

/// What an executor may have beyond the first release, and what each feature is for.
enum Feature {
  buffers('writes to typed lists'),
  exceptions('exceptions as objects'),
  live('live values, and constructing a class that a node holds'),
  elements('indexes'),
  references('method references'),
  abandon('abandon()'),
  signatures("stating a method's signature", isObjCOnly: true),
  recorded('lambda, repeat and notify'),
  subclasses('subclasses'),
  pointers('pointers, C functions and calling blocks', isObjCOnly: true),
  observe('key-value observing', isObjCOnly: true),
  details('detailed descriptions');

  const Feature(this.use, {this.isObjCOnly = false});

  final String use;
  final bool isObjCOnly;
}

/// What one executor said that it can do.
final class Features {
  Features(this._platform, this.names)
    : _known = {...Feature.values.where((feature) => names.contains(feature.name))};

  final String _platform;
  final List<String> names;
  final Set<Feature> _known;

  bool has(Feature feature) => _known.contains(feature);

  void require(Feature feature) {
    if (has(feature)) return;
    if (_platform == 'java' && feature.isObjCOnly) {
      final message = 'This connection runs Java, and only Objective-C has ${feature.use}.';
      throw FarcallError(ErrorCode.unsupportedPlatform, message);
    }
    throw FarcallError(
      ErrorCode.versionMismatch,
      'The executor lacks the feature "${feature.name}", which is for ${feature.use}. '
      'Build the app with a newer farcall.',
    );
  }

  void requireFor(Step step) {
    final feature = switch (step.op) {
      Op.construct when step.target != null => Feature.live,
      Op.get || Op.set when step.number != null => Feature.elements,
      Op.iterate || Op.next => Feature.elements,
      Op.reference => Feature.references,
      Op.lambda || Op.notify || Op.repeat => Feature.recorded,
      Op.subclass || Op.invokeSuper => Feature.subclasses,
      Op.out || Op.symbol || Op.call => Feature.pointers,
      _ => null,
    };
    if (feature != null) require(feature);
  }
}
