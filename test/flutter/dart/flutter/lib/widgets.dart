import 'src/engine.dart';

abstract final class WidgetsFlutterBinding {
  static void ensureInitialized() => hasBinding = true;
}

/// All that a test sees of a widget is its text.
abstract class Widget {
  const Widget(this._child);

  final Widget? _child;

  String? get _text => _child?._text;
}

class Center extends Widget {
  const Center({Widget? child}) : super(child);
}

class Text extends Widget {
  const Text(this._text) : super(null);

  @override
  final String _text;
}

void runApp(Widget app) => note(app._text);
