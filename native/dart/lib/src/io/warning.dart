import 'dart:io';

import '../graph/printable.dart';

/// Where warnings go by default, so that they stay out of a program's output.
void warnOnStderr(String message) => stderr.writeln('farcall: ${printable(message)}');
