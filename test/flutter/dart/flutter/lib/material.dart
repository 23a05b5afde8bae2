import 'widgets.dart';

export 'widgets.dart';

class MaterialApp extends Widget {
  const MaterialApp({Widget? home}) : super(home);
}

class Scaffold extends Widget {
  const Scaffold({Widget? body}) : super(body);
}
